import { clamp, mean, median } from "../../numeric/index.ts";

/** A capacity test and the resistance measured with it. */
export interface AgeingPoint {
  readonly capacityAh: number;
  readonly resistanceOhm: number;
}

/** In percentage points of capacity. A positive bias means that the health is overestimated. */
export interface HealthError {
  readonly rmsPoints: number;
  readonly worstPoints: number;
  readonly biasPoints: number;
}

/** A cell's first points give its baseline resistance and its full capacity. */
export const BASELINE_POINTS = 5;

/** Capacity as a percentage of that at the baseline. `lossPerRise` is the points lost for each point of resistance. */
export function healthPercent(resistancePercent: number, lossPerRise: number): number {
  return clamp(100 - lossPerRise * (resistancePercent - 100), 0, 100);
}

/** The `lossPerRise` that fits one cell's life best, by least squares. */
export function calibrateHealth(life: readonly AgeingPoint[]): number {
  const points = asPercentages(life);
  return (
    mean(points.map(({ resistance, capacity }) => (resistance - 100) * (100 - capacity))) /
    mean(points.map(({ resistance }) => (resistance - 100) ** 2))
  );
}

export function healthError(life: readonly AgeingPoint[], lossPerRise: number): HealthError {
  const errors = asPercentages(life).map(
    ({ resistance, capacity }) => healthPercent(resistance, lossPerRise) - capacity,
  );
  return {
    rmsPoints: Math.sqrt(mean(errors.map((error) => error ** 2))),
    worstPoints: errors.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0),
    biasPoints: mean(errors),
  };
}

function asPercentages(life: readonly AgeingPoint[]): { resistance: number; capacity: number }[] {
  const first = life.slice(0, BASELINE_POINTS);
  const baselineOhm = median(first.map(({ resistanceOhm }) => resistanceOhm));
  const fullAh = median(first.map(({ capacityAh }) => capacityAh));
  return life.map(({ resistanceOhm, capacityAh }) => ({
    resistance: (100 * resistanceOhm) / baselineOhm,
    capacity: (100 * capacityAh) / fullAh,
  }));
}
