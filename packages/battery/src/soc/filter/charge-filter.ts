import type { CellSample } from "../cell-log.ts";
import type { CellModel } from "../cell-model.ts";
import { Circuit } from "../circuit.ts";
import type { Estimate, Estimator, Start } from "../estimator.ts";
import { LoadHistory, weightOf } from "../load-history.ts";
import type { Hypothesis } from "./hypothesis.ts";
import { reduce, type Summary, summarise } from "./mixture.ts";
import { blindSeeds, seedsAt } from "./seeds.ts";
import { weighSpan } from "./weigh-span.ts";

const GIVEN_SIGMA = 0.002;
/** The chance that a start that we were given, or our own long count, is plainly wrong. */
const DOUBT = 3e-4;
/** What the current did between two samples is unknown, by this share of its change. */
const SAMPLING_ERROR = 0.15;
/** A step this long, and far longer than the last, is a hole in the log, in which this much current may have flowed. */
const HOLE = { stepS: 900, rateC: 0.1 };

/** The default estimator: a sum of extended Kalman filters over the fitted circuit. It needs no known start. */
export class ChargeFilter implements Estimator {
  readonly #model: CellModel;
  readonly #circuit: Circuit;
  readonly #history: LoadHistory;
  #hypotheses: Hypothesis[];
  #summary: Summary;
  #last: { rateC: number; stepS: number } | undefined;
  /** Since the last span: the charge counted, its variance, and the sums for its mean. */
  #count = { charge: 0, variance: 0, weighted: 0, weight: 0 };

  constructor(model: CellModel, start: Start) {
    this.#model = model;
    this.#circuit = Circuit.from(model.circuit);
    // A full cell cannot have been under a discharge.
    this.#history = new LoadHistory((start.soc ?? 0) > 0.99);
    const { soc, sigma = GIVEN_SIGMA } = start;
    this.#hypotheses = [
      ...(soc === undefined ? [] : seedsAt(model.chemistry, start, soc, sigma, 1)),
      ...blindSeeds(model.chemistry, start, this.#circuit.lowestSoc, soc === undefined ? 1 : DOUBT),
    ];
    this.#summary = summarise(this.#hypotheses);
  }

  step(stepS: number, sample: CellSample): Estimate {
    const rateC = sample.currentA / this.#model.capacityAh;
    const [last, count, hours] = [this.#last ?? { rateC, stepS }, this.#count, stepS / 3600];
    this.#last = { rateC, stepS };
    count.charge += ((rateC + last.rateC) / 2) * hours;
    count.variance += (SAMPLING_ERROR * (rateC - last.rateC) * hours) ** 2;
    if (stepS > Math.max(HOLE.stepS, 10 * last.stepS))
      count.variance += Math.min(0.3, HOLE.rateC * hours) ** 2;
    if (!Number.isNaN(sample.voltageV)) {
      count.weighted += weightOf(stepS) * count.charge;
      count.weight += weightOf(stepS);
    }

    this.#history.advance(stepS, rateC);
    const span = this.#history.observe(stepS, sample);
    if (span) {
      for (const hypothesis of this.#hypotheses)
        hypothesis.predict(span.durationS, count.charge, count.variance);
      const socBehind = count.weighted / count.weight - count.charge;
      weighSpan(this.#model, this.#circuit, this.#hypotheses, { span, history: this.#history, socBehind });
      this.#hypotheses = reduce(this.#hypotheses);
      this.#summary = summarise(this.#hypotheses);
      this.#count = { charge: 0, variance: 0, weighted: 0, weight: 0 };
    }
    const { soc, sigma, fill, health } = this.#summary;
    return {
      ...this.#summary,
      soc: Math.min(1, soc + this.#count.charge),
      fill: Math.min(1, fill + this.#count.charge / health),
      sigma: Math.sqrt(sigma ** 2 + this.#count.variance),
    };
  }

  recheck(): void {
    this.#hypotheses.push(
      ...blindSeeds(this.#model.chemistry, this.#summary, this.#circuit.lowestSoc, DOUBT),
    );
  }
}
