import type { Quality, Reading } from "@cellwarden/proto";

const BEST_FIRST: readonly Quality[] = ["valid", "stale", "faulty", "unknown"];

export function hasBetterQuality(reading: Reading, other: Reading): boolean {
  return BEST_FIRST.indexOf(reading.quality) < BEST_FIRST.indexOf(other.quality);
}

/** The first reading, unless the second has the better quality. */
export function bestOf(first: Reading, second: Reading): Reading {
  return hasBetterQuality(second, first) ? second : first;
}

/** The one rule for which charge every output shows: our estimate, unless the pack's own has the better quality. */
export function showsReportedCharge(reported: Reading, estimate: Reading): boolean {
  return hasBetterQuality(reported, estimate);
}
