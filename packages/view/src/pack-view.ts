import type { PackState } from "@cellwarden/proto";
import { trusted } from "@cellwarden/proto/reading";
import { QUANTITIES, type QuantityName } from "./catalogue.ts";
import { type QuantityReading, readingOf } from "./quantity.ts";

// Up to C/100, a current may be a float charge or a sensor's offset.
const REST_HOURS = 100;

export type Flow = "charging" | "discharging" | "at-rest";

/** What every output shows of a pack: the services' messages, and the facts that are decided from them. */
export interface PackView extends PackState {
  readonly readings: Readonly<Record<QuantityName, QuantityReading>>;
  /** Undefined unless the current is valid. */
  readonly flow: Flow | undefined;
}

/** For an output that has no way to mark a value: each is undefined unless it is valid. */
export type PackValues = Readonly<Record<QuantityName, number | undefined>>;

export function viewOf(state: PackState): PackView {
  const entries = QUANTITIES.map((quantity) => [quantity.name, readingOf(quantity, state)]);
  const readings: PackView["readings"] = Object.fromEntries(entries);
  return { ...state, readings, flow: flowOf(trusted(readings.currentA), state.pack.capacityAh) };
}

export function valuesOf({ readings }: PackView): PackValues {
  return Object.fromEntries(QUANTITIES.map(({ name }) => [name, trusted(readings[name])])) as PackValues;
}

function flowOf(currentA: number | undefined, capacityAh: number): Flow | undefined {
  if (currentA === undefined) return undefined;
  if (Math.abs(currentA) <= capacityAh / REST_HOURS) return "at-rest";
  return currentA > 0 ? "charging" : "discharging";
}
