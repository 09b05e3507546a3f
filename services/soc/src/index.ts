import { SocState } from "@cellwarden/proto";
import { type CoreDefinition, NOTHING } from "@cellwarden/runtime";

export const soc: CoreDefinition = {
  name: "soc",
  runsFor: (pack) => pack.soc.enabled,
  create: ({ pack }) => ({
    subscriptions: [],
    tickS: 1,
    receive: () => NOTHING,
    tick: ({ packS }) => [{ topic: "soc", message: SocState.create({ packId: pack.id, stampS: packS }) }],
  }),
};
