import { ImpedanceState } from "@cellwarden/proto";
import { type CoreDefinition, NOTHING } from "@cellwarden/runtime";

export const impedance: CoreDefinition = {
  name: "impedance",
  runsFor: (pack) => pack.impedance.enabled,
  create: ({ pack }) => ({
    subscriptions: [],
    tickS: 1,
    receive: () => NOTHING,
    tick: ({ packS }) => [
      { topic: "impedance", message: ImpedanceState.create({ packId: pack.id, stampS: packS }) },
    ],
  }),
};
