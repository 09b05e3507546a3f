import type { Chemistry } from "../cell-model.ts";
import { HYSTERESIS_WIDTH } from "../circuit.ts";
import type { Start } from "../estimator.ts";
import { Hypothesis, SHRINK, SOC } from "./hypothesis.ts";

/**
 * What may be true of a sensor and a cell. One wide prior for all three would let the circuit's errors leak into a
 * count that is already right; side by side, the evidence picks one.
 */
const KINDS = [
  { weight: 0.5, offsetC: 0.0005, shrink: 0.01 },
  { weight: 0.5, offsetC: 0.02, shrink: 0.01 },
  { weight: 1e-5, offsetC: 0.005, shrink: 0.15 },
];

/** Rivals to a known charge start this far from it; nearer ones would win on the circuit's own errors. */
const PLAINLY_WRONG = 0.15;

/** A cell's branch of the hysteresis, and its chance. Only in LFP does it outweigh the slope of the voltage. */
function branchesOf(chemistry: Chemistry): [hysteresis: number, chance: number][] {
  return chemistry === "lfp"
    ? [
        [0, 0.9],
        [0.5, 0.05],
        [1, 0.05],
      ]
    : [[0, 1]];
}

/** Hypotheses around a charge, with weights that add up to about `weight`. */
export function seedsAt(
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
  return branches.flatMap(([hysteresis, chance]) =>
    KINDS.map((kind, index) => {
      const mean = [soc, kind.offsetC > 0.001 ? (start.offsetC ?? 0) : 0, 1 / health, 0, 0, 0];
      const sigmas = [sigma, kind.offsetC, Math.max(kind.shrink, healthSigma / health ** 2), 1, 1, 1];
      const seed = new Hypothesis(
        index,
        mean,
        sigmas,
        Math.max(hysteresis, leastHysteresis),
        weight * chance * kind.weight,
      );
      // A start is a place on the curve; the charge taken out to get there depends on the capacity.
      seed.couple(SOC, SHRINK, (1 - soc) * health);
      return seed;
    }),
  );
}

/** Hypotheses for every charge but the known one. A flat curve needs many, since the voltage then fits in several places. */
export function blindSeeds(
  chemistry: Chemistry,
  start: Start,
  lowestSoc: number,
  weight: number,
): Hypothesis[] {
  const spacing = chemistry === "lfp" ? 0.03 : 0.1;
  const health = start.health ?? 1;
  const seeds: Hypothesis[] = [];
  for (let depth = 0; depth < 1 - lowestSoc; depth += spacing) {
    const soc = 1 - depth * health;
    if (Math.abs(soc - (start.soc ?? Infinity)) < PLAINLY_WRONG) continue;
    seeds.push(
      ...seedsAt(chemistry, { ...start, hysteresis: undefined }, soc, spacing / 2, weight * spacing),
    );
  }
  return seeds;
}
