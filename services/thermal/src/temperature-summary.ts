import { median } from "@cellwarden/battery/numeric";
import type { Quantity } from "@cellwarden/can/profile";
import { isNative, OVERHEARD_SHARE_OF_STALE, type Pack } from "@cellwarden/config";
import { aged, faulty, type Reading, trusted, UNKNOWN, valid } from "@cellwarden/proto";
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
  readonly spread: Reading;
  /** As in `ThermalState`. */
  readonly coverage: Reading | undefined;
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

/** Valid while the sensors that work cover every part of the pack. */
function coverageOf(readings: readonly Reading[], workingC: readonly number[], nowS: number): Reading {
  // With too few left, the silent ones count again, and their age turns the coverage stale.
  const countedC = lacksCoverage(workingC) ? readings.map(({ value }) => value ?? Number.NaN) : workingC;
  if (lacksCoverage(countedC))
    return readings.some(({ quality }) => quality === "faulty") ? faulty(nowS) : UNKNOWN;
  const counted = readings.filter((_, at) => !Number.isNaN(countedC[at]));
  return valid(counted.length, Math.min(...counted.map(({ stampS }) => stampS)));
}

const isFresh = (reading: Reading): boolean => trusted(reading) !== undefined;

/** The extremes over the sensors that work, however few, so that a lost sensor hides no other. */
export function summariseTemperatures(
  { sensors, reported, isOverheard }: Source,
  pack: Pack,
  nowS: number,
): TemperatureSummary {
  const staleS = pack.timing.staleS.temperatures;
  const readings = sensors.map(({ reading }) => reading);
  const workingS = (isOverheard ? OVERHEARD_SHARE_OF_STALE : MISSING_SHARE_OF_STALE) * staleS;
  const workingC = readings.map(({ value, stampS }) =>
    value !== undefined && nowS - stampS <= workingS + 1e-6 ? value : Number.NaN,
  );
  // With none left, the silent ones count again, and their age turns the extremes stale. Those that only
  // another tester asked for are not missed.
  const countedC =
    workingC.every(Number.isNaN) && !isOverheard
      ? readings.map(({ value }) => value ?? Number.NaN)
      : workingC;
  const values = countedC.filter((value) => !Number.isNaN(value));
  const stampS = Math.min(
    ...readings.filter((_, at) => !Number.isNaN(countedC[at])).map((reading) => reading.stampS),
  );
  const lacking = readings.some(({ quality }) => quality === "faulty") ? faulty(nowS) : UNKNOWN;
  const of = (value: number, quantity: Quantity): Reading => {
    const own = aged(values.length > 0 ? valid(value, stampS) : lacking, nowS, staleS);
    const given = aged(reported?.get(quantity) ?? UNKNOWN, nowS, staleS);
    if (isFresh(own)) return isFresh(given) && values.length < sensors.length ? given : own;
    return given.value === undefined ? own : given;
  };
  const maxC = Math.max(...values);
  const [min, max] = [of(Math.min(...values), "temperatureMinC"), of(maxC, "temperatureMaxC")];
  const mean = of(values.reduce((sum, value) => sum + value, 0) / values.length, "temperatureMeanC");
  // The hottest cell is at least as hot as the mean, and the coldest as cold, so the mean stands in for either.
  const orStandIn = (...choices: Reading[]): Reading =>
    choices.find(isFresh) ?? choices.find(({ value }) => value !== undefined) ?? lacking;
  // An extreme that was sent and has stopped still counts as stale.
  const lost = [min, max].find(({ quality }) => quality === "stale");
  const spread =
    min.value === undefined || max.value === undefined
      ? lacking
      : aged(valid(max.value - min.value, Math.min(min.stampS, max.stampS)), nowS, staleS);
  return {
    workingC,
    min: orStandIn(min, mean, max),
    max: orStandIn(max, mean, min),
    mean,
    spread,
    // Another maker's profile may list sensors that this pack does not have.
    coverage: isNative(pack, "temperatures")
      ? aged(coverageOf(readings, workingC, nowS), nowS, staleS)
      : lost && valid(1, lost.stampS),
    medianC: values.length > 0 ? median(values) : undefined,
    hottest: values.length > 0 ? countedC.indexOf(maxC) : undefined,
  };
}
