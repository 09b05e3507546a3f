export { CellCurve } from "./cell-curve.ts";
export { type CellLogOptions, CURRENT_SIGNS } from "./cell-file/columns.ts";
export { readCellLog } from "./cell-file/read-cell-log.ts";
export {
  type CellLog,
  type CellSample,
  type ChopperReading,
  forEachRow,
  isPossibleCellV,
  isPossibleCRate,
} from "./cell-log.ts";
export {
  type CellModel,
  CHEMISTRIES,
  type Chemistry,
  cellsPerModelOf,
  formatCellModel,
  METHODS,
  type Method,
  readCellModel,
  scaleModel,
} from "./cell-model.ts";
export { createEstimator, estimateLog, type LogEstimate } from "./create-estimator.ts";
export type { Estimate, Estimator, Start } from "./estimator.ts";
export { type FitOptions, fitCellModel, type ModelFit } from "./fit/fit-model.ts";
export { ResistanceMeter } from "./paper/resistance-meter.ts";
export { ChargeTracker, GAP_S, type TrackerMemory } from "./tracker/charge-tracker.ts";
export { learntModel } from "./tracker/learnt-model.ts";
export { CURVE_SIGMA, STATES as TRACKER_STATES } from "./tracker/states.ts";
