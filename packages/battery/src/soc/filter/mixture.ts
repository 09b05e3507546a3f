import { at, sum } from "../../numeric/index.ts";
import type { Estimate } from "../estimator.ts";
import { type Hypothesis, OFFSET, SHRINK, SOC } from "./hypothesis.ts";

export type Summary = Record<keyof Estimate, number>;

const MIN_LOG_WEIGHT = -16;
/** Hypotheses further than this from the median widen the sigma, but do not drag the estimate to where none is. */
const CLUSTER_SOC = 0.06;

/** Merges hypotheses that have met and drops the unlikely, likeliest first. One of each kind stays, to come back. */
export function reduce(hypotheses: Hypothesis[]): Hypothesis[] {
  const best = at(
    hypotheses.sort((a, b) => b.logWeight - a.logWeight),
    0,
  ).logWeight;
  const kept: Hypothesis[] = [];
  for (const hypothesis of hypotheses) {
    hypothesis.logWeight -= best;
    const twin = kept.find((other) => other.resembles(hypothesis));
    if (twin) twin.absorb(hypothesis);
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
  const shrink = average((each) => each.value(SHRINK));
  const fill = average((each) => nearness(each) * each.fill) / average(nearness);
  const sigmaOf = (state: number, centre: number): number =>
    Math.sqrt(average((each) => each.covariance(state) + (each.value(state) - centre) ** 2));
  return {
    soc,
    sigma: sigmaOf(SOC, soc),
    fill,
    fillSigma: Math.sqrt(average((each) => each.fillVariance + (each.fill - fill) ** 2)),
    offsetC: average((each) => each.value(OFFSET)),
    health: 1 / shrink,
    healthSigma: sigmaOf(SHRINK, shrink) / shrink ** 2,
    hysteresis: average((each) => each.hysteresis),
  };
}
