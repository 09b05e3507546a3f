import { at, median } from "../../numeric/index.ts";

export const DAY_S = 86_400;
/** The units that a clock may be in, with their length in seconds. */
export const TIME_UNITS = [
  ["ns", 1e-9],
  ["µs", 1e-6],
  ["ms", 1e-3],
  ["s", 1],
  ["min", 60],
  ["h", 3600],
  ["days", DAY_S],
] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

/** The years 1995 to 2065, as Unix time and as a spreadsheet's days. */
const UNIX_S = [7.9e8, 3e9] as const;
const SPREADSHEET_DAYS = [34_700, 60_300] as const;

/** Within a quarter either way, which is far less than any two units differ by. */
export const isAbout = (value: number, expected: number): boolean =>
  value > 0.75 * expected && value < expected / 0.75;

export const timeUnitOf = (seconds: number): TimeUnit | undefined =>
  TIME_UNITS.find(([, unitS]) => isAbout(seconds, unitS));

/** The unit in which this number would be a date of our time. */
export function stampUnit(stamp: number): TimeUnit | undefined {
  return TIME_UNITS.find(([, unitS]) =>
    unitS === DAY_S
      ? stamp > SPREADSHEET_DAYS[0] && stamp < SPREADSHEET_DAYS[1]
      : unitS <= 1 && stamp * unitS > UNIX_S[0] && stamp * unitS < UNIX_S[1],
  );
}

/** Seconds since the first row, to the microsecond; from days, whose last digits are coarse, to the millisecond. */
export function sinceFirst(stamps: Float64Array, unitS: number, first = at(stamps, 0)): Float64Array {
  const perS = unitS === DAY_S ? 1e3 : 1e6;
  return stamps.map((stamp) => Math.round((stamp - first) * unitS * perS) / perS);
}

/** The usual time between rows that differ. Zero if none do. */
export function typicalStep(times: Float64Array): number {
  const steps = times.map((time, row) => time - at(times, Math.max(0, row - 1))).filter((step) => step > 0);
  return steps.length > 0 ? median(steps) : 0;
}

/**
 * The seconds that the dates count for each of the clock's, over stretches that are long beside the dates' last digit.
 * The median passes over a suspended test and a change to summer time. Undefined if the dates say too little.
 */
export function paceOfDates(clock: Float64Array, datesS: Float64Array): number | undefined {
  const digitS = [DAY_S, 60].find((unitS) => datesS.every((dateS) => dateS % unitS === 0)) ?? 1;
  const paces: number[] = [];
  let start = 0;
  for (let row = 1; row < clock.length; row++) {
    const passedS = at(datesS, row) - at(datesS, start);
    if (passedS >= 0 && passedS < 10 * digitS) continue;
    const counted = at(clock, row) - at(clock, start);
    if (passedS > 0 && counted >= 0) paces.push(passedS / counted);
    start = row;
  }
  return paces.length >= 3 && digitS < DAY_S ? median(paces) : undefined;
}
