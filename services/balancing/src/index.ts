import type { CoreDefinition } from "@cellwarden/runtime";
import { BalancingCore } from "./balancing-core.ts";

export const balancing: CoreDefinition = {
  name: "balancing",
  runsFor: (pack) => pack.balancing.hardware !== "none",
  create: (context) => new BalancingCore(context),
};
