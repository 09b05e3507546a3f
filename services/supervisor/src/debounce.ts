// Stamps are sums of periods, and a sum of 25 times 0.02 s must count as 0.5 s.
const EPSILON_S = 1e-6;

/**
 * An up-down debounce timer. Bad samples add their time and good ones subtract theirs, so an intermittent cause is
 * still caught. It turns on at its limit and off at zero.
 */
export class Debounce {
  isOn = false;
  readonly #fullS: number;
  readonly #decrementShare: number;
  #levelS = 0;

  constructor(fullS: number, decrementShare = 1) {
    this.#decrementShare = decrementShare;
    this.#fullS = fullS;
  }

  get isIdle(): boolean {
    return this.#levelS === 0 && !this.isOn;
  }

  /** `sinceS` is the time from the previous sample to this one. */
  update(isBad: boolean, sinceS: number): void {
    // A sample after a gap, or the first of all, counts for no more than half.
    const stepS = Math.min(Math.max(0, sinceS), this.#fullS / 2);
    if (isBad) {
      this.#levelS = Math.min(this.#fullS, this.#levelS + stepS);
      this.isOn ||= this.#levelS >= this.#fullS - EPSILON_S;
    } else {
      this.#levelS = Math.max(0, this.#levelS - this.#decrementShare * stepS);
      this.isOn &&= this.#levelS > EPSILON_S;
    }
  }

  /** Starts on, for a cause that was there before a restart; the first good sample ends it. */
  assumeOn(): void {
    this.isOn = true;
  }

  reset(): void {
    this.isOn = false;
    this.#levelS = 0;
  }
}
