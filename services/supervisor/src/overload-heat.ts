import type { Pack } from "@cellwarden/config";
import { CarriedLoad } from "./bank/carried-load.ts";
import { type Direction, flowOf, ratingOf } from "./direction.ts";
import type { Measurements } from "./measurements.ts";

// A load that regulates to its limit overshoots a little, and its sensor differs from ours.
export const CURRENT_TOLERANCE = 1.1;
// Heat is counted past the budget, so that pulses which keep it there find it spent for their whole length.
const MAX_BUDGETS = 2;

/** The heat, as I²t, that one direction's current has put in beyond its continuous rating. */
export class OverloadHeat {
  readonly #direction: Direction;
  readonly #ratingA: number;
  readonly #peakA: number;
  readonly #budgetA2s: number;
  readonly #shortCircuitA: number;
  readonly #carried: CarriedLoad;
  #heatA2s = 0;
  #stampS: number | undefined;

  constructor(pack: Pack, direction: Direction) {
    const { limits } = pack;
    this.#direction = direction;
    this.#shortCircuitA = limits.shortCircuitA;
    this.#carried = new CarriedLoad(direction, CURRENT_TOLERANCE);
    this.#ratingA = ratingOf(direction, pack);
    this.#peakA = direction === "charge" ? limits.peakChargeCurrentA : limits.peakDischargeCurrentA;
    this.#budgetA2s = (this.#peakA ** 2 - this.#ratingA ** 2) * limits.peakS;
  }

  /** The peak rating until its heat is spent, and then the continuous one. */
  get ratedA(): number {
    if (this.#carried.isExcused) return this.#shortCircuitA;
    return this.#heatA2s < this.#budgetA2s ? this.#peakA : this.#ratingA;
  }

  follow(measurements: Measurements): void {
    const { currentA, stampS, pack } = measurements;
    if (currentA === undefined) return;
    const elapsedS = Math.min(stampS.current - (this.#stampS ?? stampS.current), pack.timing.staleS.fast);
    this.#stampS = stampS.current;
    this.#carried.follow(measurements, currentA, elapsedS);
    const excessA2 = currentA ** 2 - (CURRENT_TOLERANCE * this.#ratingA) ** 2;
    // Current the other way has its own budget, but it keeps the pack from cooling.
    const gainedA2 = flowOf(this.#direction, currentA) > 0 ? excessA2 : Math.min(0, excessA2);
    this.#heatA2s = Math.min(Math.max(0, this.#heatA2s + gainedA2 * elapsedS), MAX_BUDGETS * this.#budgetA2s);
  }
}
