import type { Chemistry } from "../cell-model.ts";
import { HYSTERESIS_WIDTH } from "../circuit.ts";
import type { Start } from "../estimator.ts";
import { Hypothesis, INVERSE_HEALTH, SOC } from "./hypothesis.ts";

/**
 * Three priors, as sigmas: a good sensor, a sensor with an offset, and an aged cell. One wide prior for all three
 * would let the model's errors corrupt a count that is already right, so they run side by side and are weighted.
 */
const PRIORS = [
  { weight: 0.5, offsetCRate: 0.0005, inverseHealth: 0.01 },
  { weight: 0.5, offsetCRate: 0.02, inverseHealth: 0.01 },
  { weight: 1e-5, offsetCRate: 0.005, inverseHealth: 0.15 },
];

/** Alternatives to a known charge start at least this far from it. Nearer ones could win through model error alone. */
const MIN_ALTERNATIVE_DISTANCE = 0.15;

/**
 * The possible starts of the hysteresis, with their probabilities. Only in LFP is it large beside the curve's slope.
 */
function branchesOf(chemistry: Chemistry): [hysteresis: number, probability: number][] {
  return chemistry === "lfp"
    ? [
        [0, 0.9],
        [0.5, 0.05],
        [1, 0.05],
      ]
    : [[0, 1]];
}

/** Hypotheses around a charge, with weights that add up to about `weight`. */
export function hypothesesAt(
  chemistry: Chemistry,
  start: Start,
  soc: number,
  sigma: number,
  weight: number,
): Hypothesis[] {
  const { health = 1, healthSigma = 0 } = start;
  // A cell near full has been charged lately.
  const leastHysteresis = 1 - (1 - soc) / HYSTERESIS_WIDTH;
  const branches = start.hysteresis === undefined ? branchesOf(chemistry) : [[start.hysteresis, 1] as const];
  return branches.flatMap(([hysteresis, probability]) =>
    PRIORS.map((kind, index) => {
      const mean = [soc, kind.offsetCRate > 0.001 ? (start.offsetCRate ?? 0) : 0, 1 / health, 0, 0, 0];
      const sigmas = [
        sigma,
        kind.offsetCRate,
        Math.max(kind.inverseHealth, healthSigma / health ** 2),
        1,
        1,
        1,
      ];
      const hypothesis = new Hypothesis(
        index,
        mean,
        sigmas,
        Math.max(hysteresis, leastHysteresis),
        weight * probability * kind.weight,
      );
      // A start fixes the relative charge, so the charge taken out to reach it is correlated with the capacity.
      hypothesis.couple(SOC, INVERSE_HEALTH, (1 - soc) * health);
      return hypothesis;
    }),
  );
}

/** Hypotheses for every charge but the known one. A flat curve needs many, since the voltage then fits in several places. */
export function hypothesesOverRange(
  chemistry: Chemistry,
  start: Start,
  lowestSoc: number,
  weight: number,
): Hypothesis[] {
  const spacing = chemistry === "lfp" ? 0.03 : 0.1;
  const health = start.health ?? 1;
  const hypotheses: Hypothesis[] = [];
  for (let depth = 0; depth < 1 - lowestSoc; depth += spacing) {
    const soc = 1 - depth * health;
    if (Math.abs(soc - (start.soc ?? Infinity)) < MIN_ALTERNATIVE_DISTANCE) continue;
    hypotheses.push(
      ...hypothesesAt(chemistry, { ...start, hysteresis: undefined }, soc, spacing / 2, weight * spacing),
    );
  }
  return hypotheses;
}
