import type { CellSample } from "../cell-log.ts";
import type { CellModel } from "../cell-model.ts";
import { Circuit } from "../circuit.ts";
import type { Estimate, Estimator, Start } from "../estimator.ts";
import { LoadHistory, weightOf } from "../load-history.ts";
import type { Hypothesis } from "./hypothesis.ts";
import { hypothesesAt, hypothesesOverRange } from "./initial-hypotheses.ts";
import { measurementUpdate } from "./measurement-update.ts";
import { reduce, type Summary, summarise } from "./mixture.ts";

const GIVEN_SIGMA = 0.002;
/** The prior probability that a given start, or a long coulomb count, is far from the true charge. */
const WRONG_START_PROBABILITY = 3e-4;
/** What the current did between two samples is unknown, by this share of its change. */
const SAMPLING_ERROR = 0.15;
/** A step this long, and far longer than the last, is a gap in the log. This much current may have flowed in it. */
const LOG_GAP = { stepS: 900, cRate: 0.1 };

/** The default estimator: a sum of extended Kalman filters over the fitted circuit. It needs no known start. */
export class ChargeFilter implements Estimator {
  readonly #model: CellModel;
  readonly #circuit: Circuit;
  readonly #history: LoadHistory;
  #hypotheses: Hypothesis[];
  #summary: Summary;
  #last: { cRate: number; stepS: number } | undefined;
  /** Since the last window: the charge counted, its variance, and the sums for its mean. */
  #count = { charge: 0, variance: 0, weighted: 0, weight: 0 };

  constructor(model: CellModel, start: Start) {
    this.#model = model;
    this.#circuit = Circuit.from(model.circuit);
    // A full cell cannot have been under a discharge.
    this.#history = new LoadHistory((start.soc ?? 0) > 0.99);
    const { soc, sigma = GIVEN_SIGMA } = start;
    this.#hypotheses = [
      ...(soc === undefined ? [] : hypothesesAt(model.chemistry, start, soc, sigma, 1)),
      ...hypothesesOverRange(
        model.chemistry,
        start,
        this.#circuit.lowestSoc,
        soc === undefined ? 1 : WRONG_START_PROBABILITY,
      ),
    ];
    this.#summary = summarise(this.#hypotheses);
  }

  step(stepS: number, sample: CellSample): Estimate {
    const cRate = sample.currentA / this.#model.capacityAh;
    const [last, count, hours] = [this.#last ?? { cRate, stepS }, this.#count, stepS / 3600];
    this.#last = { cRate, stepS };
    count.charge += ((cRate + last.cRate) / 2) * hours;
    count.variance += (SAMPLING_ERROR * (cRate - last.cRate) * hours) ** 2;
    if (stepS > Math.max(LOG_GAP.stepS, 10 * last.stepS))
      count.variance += Math.min(0.3, LOG_GAP.cRate * hours) ** 2;
    if (!Number.isNaN(sample.voltageV)) {
      count.weighted += weightOf(stepS) * count.charge;
      count.weight += weightOf(stepS);
    }

    this.#history.advance(stepS, cRate);
    const window = this.#history.observe(stepS, sample);
    if (window) {
      for (const hypothesis of this.#hypotheses)
        hypothesis.predict(window.durationS, count.charge, count.variance);
      const meanSocOffset = count.weighted / count.weight - count.charge;
      measurementUpdate(this.#model, this.#circuit, this.#hypotheses, {
        window,
        history: this.#history,
        meanSocOffset,
      });
      this.#hypotheses = reduce(this.#hypotheses);
      this.#summary = summarise(this.#hypotheses);
      this.#count = { charge: 0, variance: 0, weighted: 0, weight: 0 };
    }
    const { soc, sigma, relativeSoc, health } = this.#summary;
    return {
      ...this.#summary,
      soc: Math.min(1, soc + this.#count.charge),
      relativeSoc: Math.min(1, relativeSoc + this.#count.charge / health),
      sigma: Math.sqrt(sigma ** 2 + this.#count.variance),
    };
  }

  recheck(): void {
    this.#hypotheses.push(
      ...hypothesesOverRange(
        this.#model.chemistry,
        this.#summary,
        this.#circuit.lowestSoc,
        WRONG_START_PROBABILITY,
      ),
    );
  }
}
