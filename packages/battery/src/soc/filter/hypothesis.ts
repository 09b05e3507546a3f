import { clamp } from "../../numeric/index.ts";
import { HYSTERESIS_WIDTH } from "../circuit.ts";
import { Gaussian, type Term } from "../gaussian.ts";

// The state equations. measurement-update.ts has the measurement equation.
//
// Charge is a share of the model's capacity and current is a C-rate. Over Δt hours the sensor counts the charge q:
//
//   SOC             z′ = z + q − b·Δt + w               w: the sampling error of the count
//   OFFSET          b′ = b + w                          var w = OFFSET_WALK²·Δt
//   INVERSE_HEALTH  g′ = g + w                          var w = INVERSE_HEALTH_WALK²·|q|
//   BIAS            e′ = α·e + w,  var w = 1 − α²       α = exp(−|q| / BIAS_CORRELATION_CHARGE − Δt / τe)
//   RESISTANCE      r′ = β·r + w,  var w = 1 − β²       β = exp(−Δt / τr)
//   INITIAL_LOAD    p′ = p
//
// τe and τr are the correlation times below. Two more quantities follow from the current, and have no covariance:
//
//   hysteresis      h′ = clamp(h + (q − b·Δt) / HYSTERESIS_WIDTH, 0, 1)
//   RC branches     the lagged currents of load-history.ts, which all hypotheses share

/** The state of charge, as a share of the model's capacity; 1 is full. */
export const SOC = 0;
/** The current sensor's offset, as a C-rate. */
export const OFFSET = 1;
/** The model's capacity over the cell's. The voltage is closer to linear in this than in the health itself. */
export const INVERSE_HEALTH = 2;
/** The model's slowly changing voltage error. This state and the next two are in units of their own sigma. */
export const BIAS = 3;
/** The error of the model's resistances. */
export const RESISTANCE = 4;
/** The error of the current that is assumed to have flowed before the first sample. */
export const INITIAL_LOAD = 5;
const STATES = 6;

/** The model's errors decorrelate over this much charge, or this much time. */
const BIAS_CORRELATION_CHARGE = 0.25;
const BIAS_CORRELATION_S = 20_000;
const RESISTANCE_CORRELATION_S = 30_000;
/** Process noise: of the offset as a C-rate per √hour, and of the capacity per √(capacity moved). */
const OFFSET_WALK = 2e-5;
const INVERSE_HEALTH_WALK = 1e-3;
/** The errors have heavy tails, as Student's t distribution has with these degrees of freedom. */
const DEGREES_OF_FREEDOM = 4;

/** One extended Kalman filter of the Gaussian sum, with the logarithm of its weight. */
export class Hypothesis extends Gaussian {
  /** Hypotheses of different kinds make different assumptions, and are never merged. */
  readonly kind: number;
  hysteresis: number;
  logWeight: number;

  constructor(
    kind: number,
    mean: readonly number[],
    sigmas: readonly number[],
    hysteresis: number,
    weight: number,
  ) {
    super(STATES);
    this.kind = kind;
    this.hysteresis = hysteresis;
    this.logWeight = Math.log(weight);
    for (const [state, sigma] of sigmas.entries()) this.reset(state, mean[state] as number, sigma);
  }

  /** The charge as a share of the cell's present capacity, on which its open-circuit voltage depends. */
  get relativeSoc(): number {
    return 1 - (1 - this.value(SOC)) * this.value(INVERSE_HEALTH);
  }

  get relativeSocVariance(): number {
    const [depth, inverseHealth] = [1 - this.value(SOC), this.value(INVERSE_HEALTH)];
    return (
      inverseHealth ** 2 * this.variance(SOC) +
      depth ** 2 * this.variance(INVERSE_HEALTH) -
      2 * depth * inverseHealth * this.covarianceOf(SOC, INVERSE_HEALTH)
    );
  }

  /** The time update: adds the charge that the sensor counted, less its offset. */
  predict(stepS: number, counted: number, countVariance: number): void {
    const hours = stepS / 3600;
    const moved = counted - this.value(OFFSET) * hours;
    this.mean[SOC] = this.value(SOC) + moved;
    this.hysteresis = clamp(this.hysteresis + moved / HYSTERESIS_WIDTH, 0, 1);
    this.couple(SOC, OFFSET, -hours);
    this.addNoise(SOC, countVariance);
    this.addNoise(OFFSET, OFFSET_WALK ** 2 * hours);
    this.addNoise(INVERSE_HEALTH, INVERSE_HEALTH_WALK ** 2 * Math.abs(counted));
    this.fade(BIAS, Math.exp(-Math.abs(counted) / BIAS_CORRELATION_CHARGE - stepS / BIAS_CORRELATION_S));
    this.fade(RESISTANCE, Math.exp(-stepS / RESISTANCE_CORRELATION_S));
  }

  /** The measurement update. `noise` and `curvature` are the variances of the measurement and of linearising. */
  observe(innovationV: number, jacobian: readonly Term[], noise: number, curvature: number): void {
    const predictedVariance = this.varianceOf(jacobian);
    const normalisedInnovation =
      innovationV ** 2 / (predictedVariance + noise + curvature) / DEGREES_OF_FREEDOM;
    // The linearisation error widens the update, but is left out of the likelihood's scale: it is the filter's error,
    // and no evidence against this hypothesis.
    this.logWeight -=
      (Math.log(predictedVariance + noise) + (DEGREES_OF_FREEDOM + 1) * Math.log1p(normalisedInnovation)) / 2;
    this.correct(jacobian, innovationV, (noise + curvature) * Math.max(1, normalisedInnovation));
    this.mean[SOC] = Math.min(this.value(SOC), 1.005);
    this.mean[INVERSE_HEALTH] = clamp(this.value(INVERSE_HEALTH), 0.7, 2.5);
  }

  isCloseTo(other: Hypothesis): boolean {
    const near = (state: number): boolean =>
      (this.value(state) - other.value(state)) ** 2 < 0.1 * this.variance(state);
    return (
      this.kind === other.kind &&
      Math.abs(this.hysteresis - other.hysteresis) < 0.1 &&
      near(SOC) &&
      near(OFFSET)
    );
  }

  /** Becomes the one Gaussian with the mean and the covariance of both. */
  merge(other: Hypothesis): void {
    const share = 1 / (1 + Math.exp(this.logWeight - other.logWeight));
    const differences = other.mean.map((value, state) => value - this.value(state));
    this.logWeight -= Math.log1p(-share);
    for (const [state, distance] of differences.entries()) {
      this.mean[state] = this.value(state) + share * distance;
      for (let k = 0; k < STATES; k++) {
        const between = (1 - share) * distance * (differences[k] as number);
        this.addNoise(
          state,
          share * (other.covarianceOf(state, k) - this.covarianceOf(state, k) + between),
          k,
        );
      }
    }
  }
}
