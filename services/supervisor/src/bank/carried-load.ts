import { type Direction, flowOf, ratingOf } from "../direction.ts";
import type { Measurements } from "../measurements.ts";
import { loadFlowA } from "./neighbours.ts";

// As for overcurrent itself, the heat of an overload outlasts it.
const RECOVERY_SHARE = 0.25;

/**
 * When a string drops, the others carry its part until the load has followed the bank's new limit. That is no
 * overcurrent, if it ends within `obeyS` and the load is within what the strings were rated for together.
 */
export class CarriedLoad {
  isExcused = false;
  readonly #direction: Direction;
  readonly #tolerance: number;
  #carriedS = 0;

  constructor(direction: Direction, tolerance: number) {
    this.#direction = direction;
    this.#tolerance = tolerance;
  }

  follow({ bank, pack }: Measurements, currentA: number, elapsedS: number): void {
    const direction = this.#direction;
    const others = bank?.latelyOnLink ?? [];
    const ownA = this.#tolerance * ratingOf(direction, pack);
    const allA = others.reduce((sum, other) => sum + this.#tolerance * ratingOf(direction, other), ownA);
    const isOver = flowOf(direction, currentA) > ownA;
    this.#carriedS = Math.max(0, this.#carriedS + (isOver ? elapsedS : -RECOVERY_SHARE * elapsedS));
    this.isExcused =
      isOver &&
      others.length > 0 &&
      this.#carriedS < pack.limits.obeyS &&
      loadFlowA(direction, currentA, bank) <= allA;
  }
}
