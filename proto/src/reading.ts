import type { CurrentLimit, Reading } from "../generated/messages.ts";

// Every reading is built with the same keys in the same order, which keeps the code that reads them fast.
export const UNKNOWN: Reading = { quality: "unknown", value: undefined, stampS: 0, bound: undefined };

export function valid(value: number, stampS: number, bound?: number): Reading {
  return { quality: "valid", value, stampS, bound };
}

export function faulty(stampS: number): Reading {
  return { quality: "faulty", value: undefined, stampS, bound: undefined };
}

/** The value, if it may be acted on. */
export function trusted(reading: Reading | undefined): number | undefined {
  return reading?.quality === "valid" ? reading.value : undefined;
}

export function asStale(reading: Reading): Reading {
  if (reading.quality !== "valid") return reading;
  return { quality: "stale", value: reading.value, stampS: reading.stampS, bound: reading.bound };
}

/** The reading as it stands at `nowS`: stale once it is older than `maxAgeS`. */
export function aged(reading: Reading, nowS: number, maxAgeS: number): Reading {
  return nowS - reading.stampS > maxAgeS ? asStale(reading) : reading;
}

/** A limit's current, unless it is zero only because there is nothing to judge it by. */
export function knownLimitA(limit: CurrentLimit | undefined): number | undefined {
  return limit?.reason === "no-data" ? undefined : limit?.currentA;
}

/** A pack's own charge comes with no bound, and is taken to have this one. */
export const REPORTED_CHARGE_BOUND_PERCENT = 5;
