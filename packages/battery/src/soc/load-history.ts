import type { CellSample } from "./cell-log.ts";

/** The time constants of the circuit's RC branches. They are fixed, so that the fit is linear. */
export const LAGS_S: readonly number[] = [3, 12, 50, 200, 800];
/** Charge transfer saturates with current (Butler and Volmer), at once and in the fastest branches. */
const KNEE_C = 0.3;
const KNEE_SCALE = 1 / Math.asinh(1 / KNEE_C);
const SATURATING_LAGS = 2;
/** Even a small lasting current leaves a polarisation, which hardly grows with more. */
const LASTING_KNEE_C = 0.07;
const LASTING_SCALE = 0.3;
/** Before the first sample, the load was probably about this share of its mean since. */
const PAST_SHARE = 0.9;
/** A cell that is found calm has more often just been discharged than not: at about this rate, while its own is within the other. */
const CALM_PAST = { rateC: -0.08, withinC: 0.15 };
const SPAN_S = 4;

/** The load terms: the current, its charging part, the lagged currents, their saturating forms, the lasting one. */
export const FIRST_LAG = 2;
const FIRST_SATURATING = FIRST_LAG + LAGS_S.length;
const LASTING = FIRST_SATURATING + 1 + SATURATING_LAGS;
export const LOAD_TERMS = LASTING + 1;

/**
 * Means over a few seconds. The circuit is linear in its load terms, so it holds for their means too, whatever the
 * sample rate and however voltage and current are skewed. Currents are in C, so that a model suits any size of cell.
 */
export interface Span {
  durationS: number;
  voltageV: number;
  temperatureC: number;
  absoluteRateC: number;
  readonly load: number[];
  /** How `load` changes with the current that flowed before the first sample. */
  readonly perPast: number[];
}

function emptySpan(): Span {
  const zeros = (): number[] => new Array(LOAD_TERMS).fill(0);
  return { durationS: 0, voltageV: 0, temperatureC: 0, absoluteRateC: 0, load: zeros(), perPast: zeros() };
}

/** A sample at the same instant as the last still counts a little, so that a span is never weightless. */
export const weightOf = (stepS: number): number => Math.max(stepS, 1e-3);

/** Turns a cell's current into the inputs of its circuit. It is the same for every state of charge. */
export class LoadHistory {
  readonly #laggedC = new Float64Array(LAGS_S.length);
  /** The share of each branch that stems from before the first sample. */
  readonly #unseen = new Float64Array(LAGS_S.length);
  #span = emptySpan();
  #weight = 0;
  #rateC = 0;
  seenS = 0;
  meanRateC = 0;

  constructor(startsRested: boolean) {
    this.#unseen.fill(startsRested ? 0 : 1);
  }

  advance(stepS: number, rateC: number): void {
    this.#rateC = rateC;
    if (stepS <= 0) return;
    this.seenS += stepS;
    this.meanRateC += ((rateC - this.meanRateC) * stepS) / this.seenS;
    for (let lag = 0; lag < LAGS_S.length; lag++) {
      const kept = Math.exp(-stepS / (LAGS_S[lag] as number));
      this.#laggedC[lag] = rateC + kept * ((this.#laggedC[lag] as number) - rateC);
      (this.#unseen[lag] as number) *= kept;
    }
  }

  /** Adds the present moment to the span, and returns the span once it is long enough. */
  observe(stepS: number, { voltageV, temperatureC }: CellSample): Span | undefined {
    const span = this.#span;
    span.durationS += stepS;
    if (Number.isNaN(voltageV)) return undefined;
    const share = weightOf(stepS) / (this.#weight + weightOf(stepS));
    this.#weight += weightOf(stepS);
    span.voltageV += share * (voltageV - span.voltageV);
    span.temperatureC += share * (temperatureC - span.temperatureC);
    span.absoluteRateC += share * (Math.abs(this.#rateC) - span.absoluteRateC);
    this.#blendTerms(share);
    // The first sample is a span of its own, so that there is an estimate at once.
    if (span.durationS < SPAN_S - 1e-6 && this.seenS > 0) return undefined;
    this.#span = emptySpan();
    this.#weight = 0;
    return span;
  }

  #blendTerms(share: number): void {
    const { load, perPast } = this.#span;
    const blend = (term: number, value: number, slope: number): void => {
      (load[term] as number) += share * (value - (load[term] as number));
      (perPast[term] as number) += share * (slope - (perPast[term] as number));
    };
    const saturate = (term: number, rateC: number, unseen: number): void =>
      blend(
        term,
        KNEE_SCALE * Math.asinh(rateC / KNEE_C),
        (KNEE_SCALE * unseen) / Math.sqrt(rateC ** 2 + KNEE_C ** 2),
      );
    const calm = Math.exp(-((this.meanRateC / CALM_PAST.withinC) ** 2));
    const pastC = PAST_SHARE * this.meanRateC + calm * CALM_PAST.rateC;
    blend(0, this.#rateC, 0);
    blend(1, this.#rateC > 0 ? Math.hypot(this.#rateC, KNEE_C) - KNEE_C : 0, 0);
    saturate(FIRST_SATURATING, this.#rateC, 0);
    for (let lag = 0; lag < LAGS_S.length; lag++) {
      const unseen = this.#unseen[lag] as number;
      const rateC = (this.#laggedC[lag] as number) + unseen * pastC;
      blend(FIRST_LAG + lag, rateC, unseen);
      if (lag < SATURATING_LAGS) saturate(FIRST_SATURATING + 1 + lag, rateC, unseen);
      if (lag < LAGS_S.length - 1) continue;
      const lasting = Math.tanh(rateC / LASTING_KNEE_C);
      // The tangent is far too steep for a doubt that is wider than the knee.
      blend(LASTING, LASTING_SCALE * lasting, (LASTING_SCALE * unseen * (1 - lasting ** 2)) / KNEE_C);
    }
  }
}

/** The load terms after a long time at one current. */
export function steadyLoad(rateC: number): readonly number[] {
  const history = new LoadHistory(true);
  history.advance(1e6, rateC);
  return (history.observe(SPAN_S, { currentA: 0, voltageV: 0, temperatureC: 0 }) as Span).load;
}
