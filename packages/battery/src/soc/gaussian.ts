/** One term of a linear function of the states. */
export type Term = readonly [state: number, factor: number];

export const maskOf = (...states: number[]): number => states.reduce((mask, state) => mask | (1 << state), 0);

/** The mean and the covariance of a Kalman filter, with the few operations that the estimators need. */
export class Gaussian {
  readonly mean: Float64Array;
  /** Row by row. */
  readonly covariance: Float64Array;
  readonly #size: number;
  readonly #cross: Float64Array;

  constructor(size: number) {
    this.#size = size;
    this.mean = new Float64Array(size);
    this.covariance = new Float64Array(size * size);
    this.#cross = new Float64Array(size);
  }

  value(state: number): number {
    return this.mean[state] as number;
  }

  variance(state: number): number {
    return this.covariance[state * (this.#size + 1)] as number;
  }

  covarianceOf(state: number, other: number): number {
    return this.covariance[state * this.#size + other] as number;
  }

  sigma(state: number): number {
    return Math.sqrt(Math.max(0, this.variance(state)));
  }

  addNoise(state: number, variance: number, other = state): void {
    (this.covariance[state * this.#size + other] as number) += variance;
  }

  /** Forgets all that was known of a state, and how it was tied to the others. */
  reset(state: number, value: number, sigma: number): void {
    this.couple(state, state, -1);
    this.mean[state] = value;
    this.addNoise(state, sigma ** 2);
  }

  /** Transforms the covariance for the linear step `state += factor · other`. */
  couple(state: number, other: number, factor: number): void {
    const [covariance, size] = [this.covariance, this.#size];
    for (let k = 0; k < size; k++)
      (covariance[state * size + k] as number) += factor * (covariance[other * size + k] as number);
    for (let k = 0; k < size; k++)
      (covariance[k * size + state] as number) += factor * (covariance[k * size + other] as number);
  }

  /** The time update of a state that fades, and has a sigma of 1 when nothing is known of it. */
  fade(state: number, kept: number): void {
    this.mean[state] = this.value(state) * kept;
    this.couple(state, state, kept - 1);
    this.addNoise(state, 1 - kept ** 2);
  }

  varianceOf(terms: readonly Term[]): number {
    const [covariance, size, cross] = [this.covariance, this.#size, this.#cross.fill(0)];
    for (const term of terms) {
      const [start, factor] = [term[0] * size, term[1]];
      for (let k = 0; k < size; k++) (cross[k] as number) += factor * (covariance[start + k] as number);
    }
    return terms.reduce((total, term) => total + term[1] * (cross[term[0]] as number), 0);
  }

  /**
   * The measurement update. A state whose bit is set in `held` keeps its value, but its doubt still counts against
   * the measurement, as in Schmidt's filter.
   */
  correct(terms: readonly Term[], innovation: number, noise: number, held = 0): void {
    const total = this.varianceOf(terms) + noise;
    const [covariance, size, cross] = [this.covariance, this.#size, this.#cross];
    for (let state = 0; state < size; state++) {
      const gain = (cross[state] as number) / total;
      const isHeld = (held >> state) & 1;
      if (!isHeld) (this.mean[state] as number) += gain * innovation;
      for (let k = 0; k < size; k++) {
        if (!(isHeld & (held >> k))) (covariance[state * size + k] as number) -= gain * (cross[k] as number);
      }
    }
  }
}
