import { BalancingState } from "@cellwarden/proto";
import { type CoreDefinition, NOTHING } from "@cellwarden/runtime";

export const balancing: CoreDefinition = {
  name: "balancing",
  runsFor: (pack) => pack.balancing.hardware !== "none",
  create: ({ pack }) => ({
    subscriptions: [],
    tickS: 1,
    receive: () => NOTHING,
    tick: ({ packS }) => [
      { topic: "balancing", message: BalancingState.create({ packId: pack.id, stampS: packS }) },
    ],
  }),
};
