import {
  type CoreDefinition,
  NOTHING,
  type Service,
  type ServiceContext,
  ServiceGroup,
} from "@cellwarden/runtime";

export const inverterCan: CoreDefinition = {
  name: "site-protocols",
  runsFor: (pack) => pack.inverter !== undefined,
  create: () => ({ subscriptions: [], tickS: 1, receive: () => NOTHING, tick: () => NOTHING }),
};

export function createSiteServers(_context: ServiceContext): Service {
  return new ServiceGroup([]);
}
