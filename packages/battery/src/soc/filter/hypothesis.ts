import { clamp } from "../../numeric/index.ts";
import { HYSTERESIS_WIDTH } from "../circuit.ts";

/** The charge against the model's capacity; 1 is full. */
export const SOC = 0;
/** What the current sensor adds, in C. */
export const OFFSET = 1;
/** The model's capacity over the cell's. */
export const SHRINK = 2;
/** These three are in sigmas: the circuit's slow error, its error in resistance, and the load before the start. */
export const BIAS = 3;
export const RESISTANCE = 4;
export const PAST = 5;
export const STATES = 6;

/** The circuit's slow error is a new one after this much charge, or this much time. */
const BIAS_CHARGE = 0.25;
const BIAS_S = 20_000;
const RESISTANCE_S = 30_000;
/** Random walks: of the offset in C per √hour, and of the capacity per √(capacity moved). */
const OFFSET_WALK = 2e-5;
const SHRINK_WALK = 1e-3;
/** The errors have heavy tails, as Student's t distribution has with these degrees of freedom. */
const FREEDOM = 4;

/** One account of the cell and its sensor: an extended Kalman filter, with the log of its weight. */
export class Hypothesis {
  /** Hypotheses of different kinds make different assumptions, and are never merged. */
  readonly kind: number;
  readonly mean: Float64Array;
  readonly #covariance = new Float64Array(STATES * STATES);
  hysteresis: number;
  logWeight: number;

  constructor(
    kind: number,
    mean: readonly number[],
    sigmas: readonly number[],
    hysteresis: number,
    weight: number,
  ) {
    this.kind = kind;
    this.mean = Float64Array.from(mean);
    this.hysteresis = hysteresis;
    this.logWeight = Math.log(weight);
    for (const [state, sigma] of sigmas.entries()) this.#covariance[state * (STATES + 1)] = sigma ** 2;
  }

  value(state: number): number {
    return this.mean[state] as number;
  }

  covariance(state: number, other = state): number {
    return this.#covariance[state * STATES + other] as number;
  }

  /** The place on the cell's curve, which is what its voltage shows. */
  get fill(): number {
    return 1 - (1 - this.value(SOC)) * this.value(SHRINK);
  }

  get fillVariance(): number {
    const [depth, shrink] = [1 - this.value(SOC), this.value(SHRINK)];
    return (
      shrink ** 2 * this.covariance(SOC) +
      depth ** 2 * this.covariance(SHRINK) -
      2 * depth * shrink * this.covariance(SOC, SHRINK)
    );
  }

  /** Makes `state` follow `other`, by `factor` for each unit that `other` is off. */
  couple(state: number, other: number, factor: number): void {
    const covariance = this.#covariance;
    for (let k = 0; k < STATES; k++)
      (covariance[state * STATES + k] as number) += factor * this.covariance(other, k);
    for (let k = 0; k < STATES; k++)
      (covariance[k * STATES + state] as number) += factor * this.covariance(k, other);
  }

  /** Counts the charge that the sensor reported, less its offset. */
  predict(stepS: number, counted: number, countVariance: number): void {
    const hours = stepS / 3600;
    const moved = counted - this.value(OFFSET) * hours;
    this.mean[SOC] = this.value(SOC) + moved;
    this.hysteresis = clamp(this.hysteresis + moved / HYSTERESIS_WIDTH, 0, 1);
    this.couple(SOC, OFFSET, -hours);
    this.#widen(SOC, countVariance);
    this.#widen(OFFSET, OFFSET_WALK ** 2 * hours);
    this.#widen(SHRINK, SHRINK_WALK ** 2 * Math.abs(counted));
    this.#fade(BIAS, Math.exp(-Math.abs(counted) / BIAS_CHARGE - stepS / BIAS_S));
    this.#fade(RESISTANCE, Math.exp(-stepS / RESISTANCE_S));
  }

  /** Takes in a voltage's error, given its slope against each state and the variance of its noise. */
  correct(errorV: number, slopes: readonly number[], noise: number, curvature: number): void {
    const gains = slopes.map((_, state) => {
      let gain = 0;
      for (let k = 0; k < STATES; k++) gain += this.covariance(state, k) * (slopes[k] as number);
      return gain;
    });
    const spread = gains.reduce((total, gain, state) => total + gain * (slopes[state] as number), 0);
    const surprise = errorV ** 2 / (spread + noise + curvature) / FREEDOM;
    // The curvature is our own approximation, and no reason to think less of this hypothesis.
    this.logWeight -= (Math.log(spread + noise) + (FREEDOM + 1) * Math.log1p(surprise)) / 2;
    const variance = spread + (noise + curvature) * Math.max(1, surprise);
    for (let state = 0; state < STATES; state++) {
      const gain = (gains[state] as number) / variance;
      this.mean[state] = this.value(state) + gain * errorV;
      for (let k = 0; k < STATES; k++)
        (this.#covariance[state * STATES + k] as number) -= gain * (gains[k] as number);
    }
    this.mean[SOC] = Math.min(this.value(SOC), 1.005);
    this.mean[SHRINK] = clamp(this.value(SHRINK), 0.7, 2.5);
  }

  resembles(other: Hypothesis): boolean {
    const near = (state: number): boolean =>
      (this.value(state) - other.value(state)) ** 2 < 0.1 * this.covariance(state);
    return (
      this.kind === other.kind &&
      Math.abs(this.hysteresis - other.hysteresis) < 0.1 &&
      near(SOC) &&
      near(OFFSET)
    );
  }

  /** Becomes the one Gaussian with the mean and the covariance of both. */
  absorb(other: Hypothesis): void {
    const share = 1 / (1 + Math.exp(this.logWeight - other.logWeight));
    const apart = other.mean.map((value, state) => value - this.value(state));
    this.logWeight -= Math.log1p(-share);
    for (const [state, distance] of apart.entries()) {
      this.mean[state] = this.value(state) + share * distance;
      for (let k = 0; k < STATES; k++) {
        const between = (1 - share) * distance * (apart[k] as number);
        (this.#covariance[state * STATES + k] as number) +=
          share * (other.covariance(state, k) - this.covariance(state, k) + between);
      }
    }
  }

  #widen(state: number, variance: number): void {
    (this.#covariance[state * (STATES + 1)] as number) += variance;
  }

  #fade(state: number, kept: number): void {
    this.mean[state] = this.value(state) * kept;
    this.couple(state, state, kept - 1);
    this.#widen(state, 1 - kept ** 2);
  }
}
