export {
  type CellVerdict,
  checkCells,
  DriftDetector,
  dayOf,
  MIN_CELLS,
  MIN_DAYS,
  type StringReading,
} from "./drift-detector.ts";
export { type DriftState, driftStateSchema, emptyDriftState, packDriftState } from "./drift-state.ts";
export { type CellVoltages, readCellVoltages } from "./read-cell-voltages.ts";
