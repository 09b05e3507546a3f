import { at, sum } from "../../numeric/index.ts";
import type { Estimate } from "../estimator.ts";
import { type Hypothesis, INVERSE_HEALTH, OFFSET, SOC } from "./hypothesis.ts";

export type Summary = Record<Exclude<keyof Estimate, "isHealthMeasured">, number>;

const MIN_LOG_WEIGHT = -16;
/**
 * Hypotheses further than this from the median widen the sigma, but hardly move the estimate. A plain mean of two
 * distant clusters would lie where no hypothesis is.
 */
const CLUSTER_SOC = 0.06;

/**
 * Merges hypotheses that have converged and drops the unlikely ones; the result has the likeliest first. One of each
 * kind is always kept, so that it can regain weight later.
 */
export function reduce(hypotheses: Hypothesis[]): Hypothesis[] {
  const best = at(
    hypotheses.sort((a, b) => b.logWeight - a.logWeight),
    0,
  ).logWeight;
  const kept: Hypothesis[] = [];
  for (const hypothesis of hypotheses) {
    hypothesis.logWeight -= best;
    const duplicate = kept.find((other) => other.isCloseTo(hypothesis));
    if (duplicate) duplicate.merge(hypothesis);
    else if (hypothesis.logWeight > MIN_LOG_WEIGHT || kept.every(({ kind }) => kind !== hypothesis.kind)) {
      hypothesis.logWeight = Math.max(hypothesis.logWeight, MIN_LOG_WEIGHT);
      kept.push(hypothesis);
    }
  }
  return kept;
}

export function summarise(hypotheses: readonly Hypothesis[]): Summary {
  const sorted = hypotheses.toSorted((a, b) => a.value(SOC) - b.value(SOC));
  const weights = sorted.map(({ logWeight }) => Math.exp(logWeight));
  const average = (of: (hypothesis: Hypothesis) => number): number =>
    sorted.reduce((total, hypothesis, index) => total + at(weights, index) * of(hypothesis), 0) /
    sum(weights);
  let rest = sum(weights) / 2;
  const middle = sorted.find((_, index) => {
    rest -= at(weights, index);
    return rest <= 0;
  });
  const nearness = (hypothesis: Hypothesis): number =>
    1 / (1 + ((hypothesis.value(SOC) - (middle ?? hypothesis).value(SOC)) / CLUSTER_SOC) ** 4);
  const soc = average((each) => nearness(each) * each.value(SOC)) / average(nearness);
  const inverseHealth = average((each) => each.value(INVERSE_HEALTH));
  const relativeSoc = average((each) => nearness(each) * each.relativeSoc) / average(nearness);
  const sigmaOf = (state: number, centre: number): number =>
    Math.sqrt(average((each) => each.variance(state) + (each.value(state) - centre) ** 2));
  return {
    soc,
    sigma: sigmaOf(SOC, soc),
    relativeSoc,
    relativeSocSigma: Math.sqrt(
      average((each) => each.relativeSocVariance + (each.relativeSoc - relativeSoc) ** 2),
    ),
    offsetCRate: average((each) => each.value(OFFSET)),
    health: 1 / inverseHealth,
    healthSigma: sigmaOf(INVERSE_HEALTH, inverseHealth) / inverseHealth ** 2,
    hysteresis: average((each) => each.hysteresis),
  };
}
