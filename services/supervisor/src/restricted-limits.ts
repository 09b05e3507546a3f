import type { CurrentLimit, Limits, Restriction } from "@cellwarden/proto";
import { type Direction, ratingOf } from "./direction.ts";
import { ramped, socShare } from "./limits.ts";
import type { Measurements } from "./measurements.ts";

/** The limits to publish: protection's own, lowered by the tightest restriction. They rise on the usual ramp. */
export function restrictedLimits(
  own: Limits,
  previous: Limits,
  elapsedS: number,
  measurements: Measurements,
  restrictions: readonly Restriction[],
): Limits {
  const next = (direction: Direction): CurrentLimit => {
    let limit = own[direction];
    for (const restriction of restrictions) {
      const currentA = allowedA(restriction, direction, measurements);
      if (currentA < limit.currentA) limit = { currentA, reason: "restriction" };
    }
    return ramped(limit, previous, elapsedS, direction, measurements.pack);
  };
  return { ...own, charge: next("charge"), discharge: next("discharge") };
}

function allowedA(
  restriction: Restriction,
  direction: Direction,
  { pack, socPercent }: Measurements,
): number {
  const isCharge = direction === "charge";
  const currentA = (isCharge ? restriction.chargeCurrentA : restriction.dischargeCurrentA) ?? Infinity;
  const endPercent = isCharge ? restriction.socMaxPercent : restriction.socMinPercent;
  if (endPercent === undefined || socPercent === undefined) return currentA;
  // As in the pack file, a window that reaches to full or to empty leaves that end to the cells' voltages.
  const hasWindow = isCharge ? endPercent < 100 : endPercent > 0;
  const headroomPercent = isCharge ? endPercent - socPercent : socPercent - endPercent;
  return Math.min(currentA, ratingOf(direction, pack) * socShare(headroomPercent, hasWindow));
}
