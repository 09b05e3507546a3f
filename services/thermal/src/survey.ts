import { median } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { aged, faulty, type Reading, UNKNOWN, valid } from "@cellwarden/proto";
import type { Source } from "./sources.ts";

// A cell's heat reaches the sensor next to it, but no further.
const MAX_UNWATCHED_IN_A_ROW = 2;
const MAX_UNWATCHED_SHARE = 0.25;
// A silent sensor is left out before its age could make the extremes stale.
const MISSING_SHARE_OF_STALE = 0.5;

export interface Survey {
  /** Each sensor's temperature, NaN where it is faulty or silent. */
  readonly workingC: readonly number[];
  readonly min: Reading;
  readonly max: Reading;
  readonly mean: Reading;
  readonly medianC: number | undefined;
  /** A position among the sensors. */
  readonly hottest: number | undefined;
}

function isBlind(workingC: readonly number[]): boolean {
  let [unwatched, inARow] = [0, 0];
  for (const temperatureC of workingC) {
    inARow = Number.isNaN(temperatureC) ? inARow + 1 : 0;
    if (inARow > MAX_UNWATCHED_IN_A_ROW) return true;
    if (inARow > 0) unwatched++;
  }
  return workingC.length === 0 || unwatched > MAX_UNWATCHED_SHARE * workingC.length;
}

/** The extremes over the sensors that work, as long as they leave no part of the pack unwatched. */
export function survey({ sensors, reported }: Source, { timing, native }: Pack, nowS: number): Survey {
  const staleS = timing.staleS.temperatures;
  const readings = sensors.map(({ reading }) => reading);
  const workingC = readings.map(({ value, stampS }) =>
    value !== undefined && nowS - stampS <= MISSING_SHARE_OF_STALE * staleS + 1e-6 ? value : Number.NaN,
  );
  // With too few left, the silent ones count again, and their age turns the extremes stale.
  const isShort = isBlind(workingC);
  const countedC = isShort ? readings.map(({ value }) => value ?? Number.NaN) : workingC;
  const values = countedC.filter((value) => !Number.isNaN(value));
  // Another maker's profile may list sensors that this pack does not have.
  const canTell = native ? !isBlind(countedC) : values.length > 0;
  const stampS = Math.min(
    ...readings.filter((_, at) => !Number.isNaN(countedC[at])).map((reading) => reading.stampS),
  );
  const lacking = readings.some(({ quality }) => quality === "faulty") ? faulty(nowS) : UNKNOWN;
  const of = (value: number, given: Reading | undefined): Reading => {
    const own = canTell ? valid(value, stampS) : lacking;
    return aged(given && (!canTell || values.length < sensors.length) ? given : own, nowS, staleS);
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
    medianC: canTell ? median(values) : undefined,
    hottest: canTell ? countedC.indexOf(maxC) : undefined,
  };
}
