/** A flag whose new state counts only once it has lasted. */
export class ConfirmedFlag {
  readonly #confirmS: number;
  #confirmed = Number.NaN;
  #latest = Number.NaN;
  #changedS = 0;

  constructor(confirmS: number) {
    this.#confirmS = confirmS;
  }

  /** NaN until a first state has lasted. Time before the sender woke does not count. */
  follow(value: number, timeS: number, wokeAtS: number): number {
    if (!Object.is(value, this.#latest)) this.#changedS = timeS;
    this.#latest = value;
    if (Math.abs(timeS - Math.max(this.#changedS, wokeAtS)) >= this.#confirmS) this.#confirmed = value;
    return this.#confirmed;
  }
}
