import { at } from "../../numeric/index.ts";
import type { CellLog } from "../cell-log.ts";
import { IDLE_C_RATE } from "./current-sign.ts";
import { fillGaps } from "./fill-gaps.ts";

const DISCHARGE = /^d$|d[_ ]?chg|\bdch\b|dis[-_ ]?ch|^ela$|entlad|décharge|放电/i;
const CHARGE = /^c$|chg|\bcha\b|charg|^lad(en)?$|充电/i;

/** A tester's word for what it does: 1 for a charge, -1 for a discharge, and NaN for anything else. */
export function directionOf(word: string): number {
  if (DISCHARGE.test(word)) return -1;
  return CHARGE.test(word) ? 1 : Number.NaN;
}

/** A sensor's offset may show as a small negative current even in a column of magnitudes. */
function isNeverNegative(currentA: Float64Array): boolean {
  const mostA = currentA.reduce((most, value) => Math.max(most, value), 0);
  return currentA.every((value) => value >= -1e-3 * mostA);
}

/** Gives a column of magnitudes the signs of its states. Undefined if the current has signs of its own, or needs none. */
export function signedByState(currentA: Float64Array, directions: Float64Array): Float64Array | undefined {
  const isDischarged = currentA.some((value, row) => value > 0 && directions[row] === -1);
  if (!isDischarged || !isNeverNegative(currentA)) return undefined;
  // The row that stops or pauses a step still holds its current.
  const held = fillGaps(directions);
  return currentA.map((value, row) => value * at(held, row) || 0);
}

/** The sign that the states show in a signed current. */
export function signByState(
  currentA: Float64Array,
  directions: Float64Array,
): "charge-positive" | "discharge-positive" | undefined {
  const agreement = currentA.reduce((total, value, row) => total + (value * at(directions, row) || 0), 0);
  if (agreement === 0) return undefined;
  return agreement > 0 ? "charge-positive" : "discharge-positive";
}

/** Whether a current that is never negative both filled and drained the cell, judged by long steady stretches. */
export function looksUnsigned({ timeS, currentA, voltageV }: CellLog, capacityAh: number): boolean {
  if (!isNeverNegative(currentA)) return false;
  const seen = new Set<number>();
  let start = 0;
  for (let row = 1; row <= timeS.length; row++) {
    const steadyA = at(currentA, start);
    if (row < timeS.length && Math.abs(at(currentA, row) - steadyA) <= 0.02 * steadyA) continue;
    const movedAh = (steadyA * (at(timeS, row - 1) - at(timeS, start))) / 3600;
    const rise = at(voltageV, row - 1) / at(voltageV, start) - 1;
    if (steadyA > IDLE_C_RATE * capacityAh && movedAh > 0.1 * capacityAh && Math.abs(rise) > 0.04)
      seen.add(Math.sign(rise));
    start = row;
  }
  return seen.size === 2;
}
