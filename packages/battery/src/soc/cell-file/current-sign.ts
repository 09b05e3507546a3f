import { at, mean } from "../../numeric/index.ts";
import { type CellLog, integrateCurrent } from "../cell-log.ts";

type CurrentSign = "charge-positive" | "discharge-positive" | "unclear" | "idle";

/** Steps are taken over a few rows, since some loggers read the voltage a row after the current. */
const STEP_ROWS = 3;
/** Below this a current may be no more than a sensor's offset. */
export const IDLE_C_RATE = 0.025;

/** A cell's voltage rises with the current into it, and with its charge. Either shows the sign of a file's current. */
export function currentSignOf(log: CellLog, capacityAh: number): CurrentSign {
  const measured = (_: number, row: number): boolean => Number.isFinite(log.voltageV[row]);
  const voltageV = log.voltageV.filter(measured);
  const currentA = log.currentA.filter(measured);
  const named = (correlation: number): CurrentSign =>
    correlation > 0 ? "charge-positive" : "discharge-positive";

  const stepsA = steps(currentA);
  const bySteps = correlate(stepsA, steps(voltageV));
  if (Math.abs(bySteps) > 0.4 && range(stepsA) > IDLE_C_RATE * capacityAh) return named(bySteps);

  const idle = currentA.every((value) => Math.abs(value) <= IDLE_C_RATE * capacityAh);
  const chargeAh = integrateCurrent(log).filter(measured);
  const byCharge = correlate(chargeAh, voltageV);
  if (
    Math.abs(byCharge) > 0.5 &&
    range(chargeAh) > (idle ? 0.2 : 0.01) * capacityAh &&
    range(voltageV) > 0.01 * mean(voltageV)
  )
    return named(byCharge);
  return idle ? "idle" : "unclear";
}

function steps(values: Float64Array): Float64Array {
  return values.map((value, row) => value - at(values, Math.max(0, row - STEP_ROWS)));
}

function range(values: Float64Array): number {
  return (
    values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity)
  );
}

function correlate(xs: Float64Array, ys: Float64Array): number {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  let [xx, xy, yy] = [0, 0, 0];
  for (let row = 0; row < xs.length; row++) {
    const [x, y] = [at(xs, row) - meanX, at(ys, row) - meanY];
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  return xy / Math.sqrt(xx * yy);
}
