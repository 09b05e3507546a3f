import type { CellSample } from "./cell-log.ts";

/** The time constants of the circuit's RC branches. They are fixed, so that the fit is linear. */
export const LAGS_S: readonly number[] = [3, 12, 50, 200, 800];
/** Charge transfer saturates with current (Butler and Volmer), at once and in the fastest branches. */
const KNEE_C_RATE = 0.3;
const KNEE_SCALE = 1 / Math.asinh(1 / KNEE_C_RATE);
const SATURATING_LAGS = 2;
/** A small, long current leaves a slow polarisation, which saturates above this C-rate. */
const SLOW_KNEE_C_RATE = 0.07;
const SLOW_SCALE = 0.3;
/** Before the first sample, the load was probably about this share of its mean since. */
const INITIAL_LOAD_SHARE = 0.9;
/**
 * A cell that starts under a light load has more often just been discharged than charged. The filter assumes a
 * discharge at `cRate` while the mean current is below about `belowCRate`.
 */
const LIGHT_LOAD_START = { cRate: -0.08, belowCRate: 0.15 };
const WINDOW_S = 4;

/**
 * The load terms, in order: the current, its charging part, the lagged currents, their saturating forms, and the slow
 * polarisation.
 */
export const FIRST_LAG = 2;
const FIRST_SATURATING = FIRST_LAG + LAGS_S.length;
const SLOW_POLARISATION = FIRST_SATURATING + 1 + SATURATING_LAGS;
export const LOAD_TERMS = SLOW_POLARISATION + 1;

/** The terms that settle within seconds. */
export const isFastTerm = (term: number): boolean =>
  term < FIRST_LAG + SATURATING_LAGS || (term >= FIRST_SATURATING && term < SLOW_POLARISATION);

/**
 * Means over a few seconds. The circuit is linear in its load terms, so it holds for their means too, whatever the
 * sample rate and however voltage and current are skewed. Currents are C-rates, so that a model suits any size of
 * cell.
 */
export interface SampleWindow {
  durationS: number;
  voltageV: number;
  temperatureC: number;
  absoluteCRate: number;
  readonly load: number[];
  /** How `load` changes with the current that flowed before the first sample. */
  readonly perInitialLoad: number[];
}

function emptyWindow(): SampleWindow {
  const zeros = (): number[] => new Array(LOAD_TERMS).fill(0);
  return {
    durationS: 0,
    voltageV: 0,
    temperatureC: 0,
    absoluteCRate: 0,
    load: zeros(),
    perInitialLoad: zeros(),
  };
}

/** A sample at the same instant as the last gets a small weight, so that a window's total weight is never zero. */
export const weightOf = (stepS: number): number => Math.max(stepS, 1e-3);

/** Turns a cell's current into the inputs of its circuit. It is the same for every state of charge. */
export class LoadHistory {
  readonly #laggedCRates = new Float64Array(LAGS_S.length);
  /** The share of each branch that stems from before the first sample. */
  readonly #initialShares = new Float64Array(LAGS_S.length);
  #window = emptyWindow();
  #weight = 0;
  #cRate = 0;
  elapsedS = 0;
  meanCRate = 0;

  constructor(startsRested: boolean) {
    this.#initialShares.fill(startsRested ? 0 : 1);
  }

  advance(stepS: number, cRate: number): void {
    this.#cRate = cRate;
    if (stepS <= 0) return;
    this.elapsedS += stepS;
    this.meanCRate += ((cRate - this.meanCRate) * stepS) / this.elapsedS;
    for (let lag = 0; lag < LAGS_S.length; lag++) {
      const kept = Math.exp(-stepS / (LAGS_S[lag] as number));
      this.#laggedCRates[lag] = cRate + kept * ((this.#laggedCRates[lag] as number) - cRate);
      (this.#initialShares[lag] as number) *= kept;
    }
  }

  /** Adds the present moment to the window, and returns the window once it is long enough. */
  observe(stepS: number, { voltageV, temperatureC }: CellSample): SampleWindow | undefined {
    const window = this.#window;
    window.durationS += stepS;
    if (Number.isNaN(voltageV)) return undefined;
    const share = weightOf(stepS) / (this.#weight + weightOf(stepS));
    this.#weight += weightOf(stepS);
    window.voltageV += share * (voltageV - window.voltageV);
    window.temperatureC += share * (temperatureC - window.temperatureC);
    window.absoluteCRate += share * (Math.abs(this.#cRate) - window.absoluteCRate);
    this.#blendTerms(share);
    // The first sample is a window of its own, so that there is an estimate at once.
    if (window.durationS < WINDOW_S - 1e-6 && this.elapsedS > 0) return undefined;
    this.#window = emptyWindow();
    this.#weight = 0;
    return window;
  }

  #blendTerms(share: number): void {
    const { load, perInitialLoad } = this.#window;
    const blend = (term: number, value: number, slope: number): void => {
      (load[term] as number) += share * (value - (load[term] as number));
      (perInitialLoad[term] as number) += share * (slope - (perInitialLoad[term] as number));
    };
    const saturate = (term: number, cRate: number, initialShare: number): void =>
      blend(
        term,
        KNEE_SCALE * Math.asinh(cRate / KNEE_C_RATE),
        (KNEE_SCALE * initialShare) / Math.sqrt(cRate ** 2 + KNEE_C_RATE ** 2),
      );
    const lightLoadWeight = Math.exp(-((this.meanCRate / LIGHT_LOAD_START.belowCRate) ** 2));
    const initialCRate = INITIAL_LOAD_SHARE * this.meanCRate + lightLoadWeight * LIGHT_LOAD_START.cRate;
    blend(0, this.#cRate, 0);
    blend(1, this.#cRate > 0 ? Math.hypot(this.#cRate, KNEE_C_RATE) - KNEE_C_RATE : 0, 0);
    saturate(FIRST_SATURATING, this.#cRate, 0);
    for (let lag = 0; lag < LAGS_S.length; lag++) {
      const initialShare = this.#initialShares[lag] as number;
      const cRate = (this.#laggedCRates[lag] as number) + initialShare * initialCRate;
      blend(FIRST_LAG + lag, cRate, initialShare);
      if (lag < SATURATING_LAGS) saturate(FIRST_SATURATING + 1 + lag, cRate, initialShare);
      if (lag < LAGS_S.length - 1) continue;
      const slow = Math.tanh(cRate / SLOW_KNEE_C_RATE);
      // The current's uncertainty is wider than this knee, so the true derivative would overstate the sensitivity.
      blend(
        SLOW_POLARISATION,
        SLOW_SCALE * slow,
        (SLOW_SCALE * initialShare * (1 - slow ** 2)) / KNEE_C_RATE,
      );
    }
  }
}

/** The load terms after a long time at one current. */
export function steadyLoad(cRate: number): readonly number[] {
  const history = new LoadHistory(true);
  history.advance(1e6, cRate);
  return (history.observe(WINDOW_S, { currentA: 0, voltageV: 0, temperatureC: 0 }) as SampleWindow).load;
}
