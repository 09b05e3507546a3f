import { Matrix, solve } from "ml-matrix";
import { at, clamp, mean } from "../numeric/index.ts";

export type Pole = "positive" | "negative";

export interface LegSample {
  readonly timeS: number;
  readonly positiveV: number;
  readonly negativeV: number;
  /** The pole that the reference resistor has joined to the chassis since the previous sample. */
  readonly reference: Pole | undefined;
}

/** A pole is undefined when a near short of the other one hides it. */
export type Insulation = Readonly<Record<Pole, number | undefined>>;

/** Above this, a leak is smaller than the tolerance of the legs, so better insulation is reported as this value. */
export const INSULATION_CEILING_OHM = 20e6;

// A pole that the reference cannot pull further than this share from the chassis is nearly shorted.
const NEAR_SHORT_SHARE = 0.03;
// What the fit may leave unexplained, as a share of the spread of the reference's charge.
const MAX_MISFIT = 0.02;

/**
 * Finds both leaks from one cycle, in which the reference resistor is on each pole in turn.
 *
 * The charge that the reference brings to the chassis leaves through the leaks or stays in the Y capacitors:
 *   Q = Gp ∫Vp − Gn ∫Vn + Cp Vp − Cn Vn + constant.
 * Fitting that needs neither settled legs nor a steady pack voltage.
 * Returns undefined when no fixed leaks explain the cycle.
 */
export function solveInsulation(
  samples: readonly LegSample[],
  referenceOhm: number,
  legOhm: number,
): Insulation | undefined {
  const on = (pole: Pole): LegSample[] => samples.filter(({ reference }) => reference === pole);
  if (Math.min(on("positive").length, on("negative").length) < 5) return undefined;

  const positiveShare = ({ positiveV, negativeV }: LegSample): number => positiveV / (positiveV + negativeV);
  const shortedOhm = (share: number): number => Math.max(0, (referenceOhm * share) / (1 - share));
  if (samples.every((sample) => positiveShare(sample) < NEAR_SHORT_SHARE))
    return { positive: shortedOhm(mean(on("negative").map(positiveShare))), negative: undefined };
  if (samples.every((sample) => positiveShare(sample) > 1 - NEAR_SHORT_SHARE))
    return { positive: undefined, negative: shortedOhm(1 - mean(on("positive").map(positiveShare))) };

  const ratios = fitChargeBalance(samples);
  if (!ratios) return undefined;
  const leakOhm = (ratio: number): number =>
    1 / clamp(ratio / referenceOhm - 1 / legOhm, 1 / INSULATION_CEILING_OHM, Infinity);
  return { positive: leakOhm(ratios.positive), negative: leakOhm(ratios.negative) };
}

/** Each pole's conductance, as a multiple of the reference's. */
function fitChargeBalance(samples: readonly LegSample[]): Record<Pole, number> | undefined {
  let [positiveVs, negativeVs, referenceVs] = [0, 0, 0];
  const terms: number[][] = [];
  const charges: number[] = [];
  for (const [index, sample] of samples.entries()) {
    const before = samples[index - 1] ?? sample;
    const halfS = (sample.timeS - before.timeS) / 2;
    const positiveStep = halfS * (sample.positiveV + before.positiveV);
    const negativeStep = halfS * (sample.negativeV + before.negativeV);
    positiveVs += positiveStep;
    negativeVs += negativeStep;
    if (sample.reference) referenceVs += sample.reference === "negative" ? negativeStep : -positiveStep;
    // The switch moved at an unknown moment between two samples, so each half has a constant of its own.
    if (!sample.reference || sample.reference !== before.reference) continue;
    const half = sample.reference === "positive" ? [1, 0] : [0, 1];
    terms.push([positiveVs, -negativeVs, sample.positiveV, sample.negativeV, ...half]);
    charges.push(referenceVs);
  }
  // A steady pack voltage makes the last four terms linearly dependent, so the solver uses singular values.
  const [design, target] = [new Matrix(terms), Matrix.columnVector(charges)];
  const solution = solve(design, target, true);
  const misfit = design.mmul(solution).sub(target).norm() / target.clone().sub(mean(charges)).norm();
  const ratios = solution.to1DArray();
  const [positive, negative] = [at(ratios, 0), at(ratios, 1)];
  // Noise can take a sound pole a little below zero, but no further.
  const isPhysical = Math.min(positive, negative) > -0.02 * (1 + positive + negative);
  return misfit < MAX_MISFIT && isPhysical ? { positive, negative } : undefined;
}
