import { type Service, type ServiceContext, ServiceGroup } from "@cellwarden/runtime";

export function createTelematics(_context: ServiceContext): Service {
  return new ServiceGroup([]);
}
