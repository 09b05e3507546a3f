import { MIN_CELLS } from "@cellwarden/battery/drift";
import type { CoreDefinition } from "@cellwarden/runtime";
import { CellDriftCore } from "./cell-drift-core.ts";

export const cellDrift: CoreDefinition = {
  name: "cell-drift",
  runsFor: (pack) => pack.cells.inSeries >= MIN_CELLS,
  create: (context) => new CellDriftCore(context),
};
