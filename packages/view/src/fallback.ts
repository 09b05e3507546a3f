import type { Quality, Reading } from "@cellwarden/proto";
import { REPORTED_CHARGE_BOUND_PERCENT } from "@cellwarden/proto/reading";

const LEARNING_BOUND_PERCENT = 25;
const BEST_FIRST: readonly Quality[] = ["valid", "stale", "faulty", "unknown"];

export function hasBetterQuality(reading: Reading, other: Reading): boolean {
  return BEST_FIRST.indexOf(reading.quality) < BEST_FIRST.indexOf(other.quality);
}

/** The first reading, unless the second has the better quality. */
export function bestOf(first: Reading, second: Reading): Reading {
  return hasBetterQuality(second, first) ? second : first;
}

/** The one rule for which charge every output shows: the pack's own, until our estimate has a tighter bound. */
export function showsReportedCharge(reported: Reading, estimate: Reading): boolean {
  if (reported.quality !== estimate.quality) return hasBetterQuality(reported, estimate);
  return reported.value !== undefined && (estimate.bound ?? 0) >= REPORTED_CHARGE_BOUND_PERCENT;
}

/** An estimated charge with so wide a bound is a guess, and people are told that in place of the bound. */
export function isLearning({ value, bound = 0 }: Reading): boolean {
  return value !== undefined && bound > LEARNING_BOUND_PERCENT;
}
