import type { Pack } from "../pack.ts";
import { membershipOf } from "./bank.ts";

const LOW_CURRENT_SHARE = 0.25;

/** The most current that may flow into the pack, or out of it, at the moment at which it joins a live link. */
export function joinSurgeA(pack: Pack, direction: "charge" | "discharge"): number {
  // In a bank, what one string gives another takes, and that may be the smallest.
  const ratingsA = membershipOf(pack)?.strings.flatMap(({ limits }) => [
    limits.chargeCurrentA,
    limits.dischargeCurrentA,
  ]) ?? [pack.limits[`${direction}CurrentA`]];
  return pack.contactors?.joinSurgeA ?? Math.min(...ratingsA);
}

/** The load on each string of the link, on average, below which this one may join. */
export function joinBelowA({ contactors, limits }: Pack): number {
  return (
    contactors?.joinBelowA ?? LOW_CURRENT_SHARE * Math.max(limits.chargeCurrentA, limits.dischargeCurrentA)
  );
}
