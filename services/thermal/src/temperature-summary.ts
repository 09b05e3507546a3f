import { median } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { aged, faulty, type Reading, UNKNOWN, valid } from "@cellwarden/proto";
import type { Source } from "./sources.ts";

// A sensor also detects the heat of the next cell, but no further, so a longer gap leaves a cell uncovered.
const MAX_MISSING_IN_A_ROW = 2;
const MAX_MISSING_SHARE = 0.25;
// A silent sensor is left out before its age could make the extremes stale.
const MISSING_SHARE_OF_STALE = 0.5;

export interface TemperatureSummary {
  /** Each sensor's temperature, NaN where it is faulty or silent. */
  readonly workingC: readonly number[];
  readonly min: Reading;
  readonly max: Reading;
  readonly mean: Reading;
  readonly medianC: number | undefined;
  /** A position among the sensors. */
  readonly hottest: number | undefined;
}

function lacksCoverage(workingC: readonly number[]): boolean {
  let [missing, inARow] = [0, 0];
  for (const temperatureC of workingC) {
    inARow = Number.isNaN(temperatureC) ? inARow + 1 : 0;
    if (inARow > MAX_MISSING_IN_A_ROW) return true;
    if (inARow > 0) missing++;
  }
  return workingC.length === 0 || missing > MAX_MISSING_SHARE * workingC.length;
}

/** The extremes over the sensors that work, as long as those cover every part of the pack. */
export function summariseTemperatures(
  { sensors, reported }: Source,
  { timing, native }: Pack,
  nowS: number,
): TemperatureSummary {
  const staleS = timing.staleS.temperatures;
  const readings = sensors.map(({ reading }) => reading);
  const workingC = readings.map(({ value, stampS }) =>
    value !== undefined && nowS - stampS <= MISSING_SHARE_OF_STALE * staleS + 1e-6 ? value : Number.NaN,
  );
  // With too few left, the silent ones count again, and their age turns the extremes stale.
  const hasTooFew = lacksCoverage(workingC);
  const countedC = hasTooFew ? readings.map(({ value }) => value ?? Number.NaN) : workingC;
  const values = countedC.filter((value) => !Number.isNaN(value));
  // Another maker's profile may list sensors that this pack does not have.
  const hasCoverage = native ? !lacksCoverage(countedC) : values.length > 0;
  const stampS = Math.min(
    ...readings.filter((_, at) => !Number.isNaN(countedC[at])).map((reading) => reading.stampS),
  );
  const lacking = readings.some(({ quality }) => quality === "faulty") ? faulty(nowS) : UNKNOWN;
  const of = (value: number, given: Reading | undefined): Reading => {
    const own = hasCoverage ? valid(value, stampS) : lacking;
    return aged(given && (!hasCoverage || values.length < sensors.length) ? given : own, nowS, staleS);
  };
  const maxC = Math.max(...values);
  return {
    workingC,
    min: of(Math.min(...values), reported?.get("temperatureMinC")),
    max: of(maxC, reported?.get("temperatureMaxC")),
    mean: of(
      values.reduce((sum, value) => sum + value, 0) / values.length,
      reported?.get("temperatureMeanC"),
    ),
    medianC: hasCoverage ? median(values) : undefined,
    hottest: hasCoverage ? countedC.indexOf(maxC) : undefined,
  };
}
