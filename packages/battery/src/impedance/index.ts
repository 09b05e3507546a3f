export {
  captureChecksum,
  captureTiming,
  FULL_SCALE_COUNTS,
  SAMPLE_FRAMES_PER_S,
  SAMPLES_A_CYCLE,
} from "./board.ts";
export { type Circuit, circuitAt, type SpectrumPoint } from "./circuit/circuit.ts";
export { type CircuitFit, fitCircuit, MAX_ARCS, MIN_SPECTRUM_POINTS } from "./circuit/fit-circuit.ts";
export {
  type Assessment,
  assessCell,
  type Level,
  learnBaseline,
  levelOf,
  READINGS_TO_CONFIRM,
  type Thresholds,
} from "./health/assessment.ts";
export {
  type AgeingPoint,
  BASELINE_POINTS,
  calibrateHealth,
  healthError,
  healthPercent,
} from "./health/capacity.ts";
export { findOutliers } from "./health/outliers.ts";
export { resistanceAt25C } from "./health/temperature.ts";
export { DAY_MS, type Reading } from "./health/trend.ts";
export { type Capture, CaptureRefused } from "./measure/capture.ts";
export { METHODS, type Measurement, type Method, measureImpedance } from "./measure/measure.ts";
