/** Lets a burst through, and then one in every `refillS`. */
export class Allowance {
  readonly #burst: number;
  readonly #refillS: number;
  /** When all that was taken will have come back. */
  #fullAtS = -Infinity;

  constructor(burst: number, refillS: number) {
    this.#burst = burst;
    this.#refillS = refillS;
  }

  take(nowS: number): boolean {
    if (this.#fullAtS - nowS > (this.#burst - 1) * this.#refillS) return false;
    this.#fullAtS = Math.max(this.#fullAtS, nowS) + this.#refillS;
    return true;
  }
}
