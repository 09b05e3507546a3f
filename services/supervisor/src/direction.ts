import type { Pack } from "@cellwarden/config";

export type Direction = "charge" | "discharge";

/** The continuous rating. */
export function ratingOf(direction: Direction, { limits }: Pack): number {
  return direction === "charge" ? limits.chargeCurrentA : limits.dischargeCurrentA;
}

/** The part of a current that flows this way: negative when it flows the other. */
export function flowOf(direction: Direction, currentA: number): number {
  return direction === "charge" ? currentA : -currentA;
}
