import { clamp } from "../../numeric/index.ts";
import type { CellModel } from "../cell-model.ts";
import { atTemperature, surfaceShift } from "../circuit.ts";
import { type Gaussian, maskOf, type Term } from "../gaussian.ts";
import { isFastTerm, type SampleWindow } from "../load-history.ts";
import {
  COUNTED,
  doubtOf,
  FAST_RESISTANCE,
  FILL,
  FIRST_SHIFT,
  forgetCount,
  INVERSE_HEALTH,
  isAnchored,
  isCapacityMeasured,
  LEVEL,
  LOAD_ERROR,
  OFFSET,
  REST_ERROR,
  SLOW_RESISTANCE,
  shiftAt,
  shiftTerms,
} from "./states.ts";
import type { WindowedCurve } from "./windowed-curve.ts";

// The measurement equation, for the means over one window:
//
//   V = OCV(FILL + shift(FILL)) + LEVEL·V₀ + (1 + FAST_RESISTANCE)·Uf + (1 + SLOW_RESISTANCE)·Us + passing errors
//
// Uf and Us are the model's voltages under the load. The fill and the shift enter only as a sum, so no amount of voltage
// can tell them apart. The curve is learnt only while an anchor has fixed the fill, and the bound stays wide until then.

/** Errors that learning cannot remove: shares of the voltage, of the capacity and of the load's voltage. */
const PASSING = { voltage: 0.001, fill: 0.01, fittedLoad: 0.06, borrowedLoad: 0.25 };
/** The noise has the same parts. It is not white, and only samples `correlationS` apart count as independent. */
const NOISE = { voltage: 0.001, fill: 0.003, load: 0.2, correlationS: 300 };
/** Near empty, age and load move the knee of the curve, and the errors are many times larger. */
const NEAR_EMPTY = { factor: 5, fill: 0.1 };
/** The current before the first sample is unknown by this much. */
const INITIAL_C_RATE = 0.3;
/** Between these fills, LFP's voltage says less about its charge than its history and its sensors do. */
const PLATEAU = { from: 0.12, to: 0.985, margin: 0.008 };
/** Above this, a lead-acid battery's voltage shows its gassing and its charger. */
const GASSING_C_RATE = 0.01;
/** A voltage this far from the count, in fill and in sigmas, means that the count has missed something. */
const LOST = { fill: 0.12, sigmas: 3 };
const SURE_COUNT_SIGMA = 0.03;
const CURVE = maskOf(LEVEL) | (-1 << FIRST_SHIFT);
const ALL_BUT_LOAD = ~maskOf(FAST_RESISTANCE, SLOW_RESISTANCE, REST_ERROR, LOAD_ERROR);
const SECANT_FILL = 0.03;
const MIN_SLOPE = 0.01;

export interface VoltageEvidence {
  readonly window: SampleWindow;
  readonly hysteresis: number;
  /** Since the first sample. */
  readonly elapsedS: number;
  /** Nothing is known of the fill, or the voltage may overrule the count, after a rest or a gap. */
  readonly mode: "blind" | "recheck" | "counting";
}

/** Corrects the fill by the voltage, and learns the curve and the resistance. */
export class VoltageUpdate {
  readonly #model: CellModel;
  readonly #curve: WindowedCurve;
  readonly #doubt: number;

  constructor(model: CellModel, curve: WindowedCurve, curveSigma: number) {
    this.#model = model;
    this.#curve = curve;
    this.#doubt = doubtOf(curveSigma);
  }

  apply(belief: Gaussian, { window, hysteresis, elapsedS, mode }: VoltageEvidence): void {
    const [curve, { chemistry, voltageV }] = [this.#curve, this.#model];
    const { temperatureC, load, durationS } = window;
    if (chemistry === "lead-acid" && (load[0] as number) > GASSING_C_RATE) return;
    const openAt = (fill: number): number => curve.openVoltageV(fill, temperatureC, hysteresis);
    const fill = belief.value(FILL);
    const expected = fill + shiftAt(belief, fill);
    const { fastV, slowV, initialV } = this.#loadVoltages(window, expected, openAt);
    const loadV = (1 + belief.value(FAST_RESISTANCE)) * fastV + (1 + belief.value(SLOW_RESISTANCE)) * slowV;
    const openV = window.voltageV - loadV - belief.value(LEVEL) * voltageV.typical;
    const shown = curve.fillAt(openV, temperatureC, hysteresis);

    const marginV = PLATEAU.margin * voltageV.typical + this.#doubt * (Math.abs(fastV) + Math.abs(slowV));
    const isOnPlateau =
      chemistry === "lfp" && openV > openAt(PLATEAU.from) - marginV && openV < openAt(PLATEAU.to) + marginV;
    if (mode === "blind" && !isOnPlateau) belief.mean[FILL] = clamp(shown - shiftAt(belief, shown), 0, 1);
    if (mode === "blind") return;

    // The slope runs from the expected fill to the one that the voltage shows, so a large error is not misjudged.
    const [low, high] = [Math.min(expected, shown) - SECANT_FILL, Math.max(expected, shown) + SECANT_FILL];
    const slopeV = Math.max(MIN_SLOPE * voltageV.typical, (openAt(high) - openAt(low)) / (high - low));
    const nearEmpty = 1 + NEAR_EMPTY.factor * Math.exp(-Math.max(0, expected) / NEAR_EMPTY.fill);
    const sizeV = Math.max(Math.abs(loadV), Math.abs(fastV) + Math.abs(slowV));
    const restErrorV = Math.hypot(PASSING.voltage * voltageV.typical, nearEmpty * PASSING.fill * slopeV);
    const loadShare = PASSING.fittedLoad + this.#doubt * (PASSING.borrowedLoad - PASSING.fittedLoad);
    const loadErrorV = nearEmpty * loadShare * loadV;
    const terms: Term[] = [
      [FAST_RESISTANCE, fastV],
      [SLOW_RESISTANCE, slowV],
      [LEVEL, voltageV.typical],
      [REST_ERROR, restErrorV],
      [LOAD_ERROR, loadErrorV],
      [FILL, slopeV],
      ...shiftTerms(fill).map(([state, share]): Term => [state, share * slopeV]),
    ];
    const innovationV =
      openV -
      openAt(expected) -
      restErrorV * belief.value(REST_ERROR) -
      loadErrorV * belief.value(LOAD_ERROR);
    const sampleNoise =
      (NOISE.voltage * voltageV.typical) ** 2 +
      (NOISE.fill * slopeV) ** 2 +
      (nearEmpty * NOISE.load * sizeV) ** 2 +
      (INITIAL_C_RATE * initialV) ** 2;
    const surprise = innovationV ** 2 / (belief.varianceOf(terms) + sampleNoise);
    // An aged cell that a load has emptied recovers to a voltage that looks far from empty.
    const isFar = shown - expected > nearEmpty * LOST.fill || expected - shown > LOST.fill;
    const isFlat = isOnPlateau && this.#doubt > 0;
    const isLost = mode === "recheck" && !isFlat && isFar && surprise > LOST.sigmas ** 2;
    if (isLost) {
      belief.addNoise(FILL, (shown - expected) ** 2);
      forgetCount(belief);
    }
    // The plateau still rules out an empty cell.
    if (isFlat && fill < PLATEAU.from / 2 && openV > openAt(PLATEAU.from) + marginV)
      belief.reset(FILL, PLATEAU.from, Math.max(belief.sigma(FILL), PLATEAU.from));
    // Nor may a sensor's offset count on past full, which would hide the next discharge.
    if (isFlat && fill > 1) belief.mean[FILL] = 1;

    // The first windows count in full. As under Student's t distribution, a surprising one counts for less.
    const repeats = Math.min(NOISE.correlationS, 4 * elapsedS) / Math.max(1, durationS);
    const noise = sampleNoise * (isLost ? 1 : Math.max(1, repeats) * Math.max(1, surprise / 4));
    belief.correct(terms, innovationV, noise, isFlat ? ALL_BUT_LOAD : this.#held(belief));
    for (const state of [FAST_RESISTANCE, SLOW_RESISTANCE])
      belief.mean[state] = clamp(belief.value(state), -0.9, 10);
  }

  /** Of the count and a borrowed curve, the surer teaches the other. The curve never moves the capacity. */
  #held(belief: Gaussian): number {
    const countSigma = belief.sigma(COUNTED);
    const curve = countSigma < SURE_COUNT_SIGMA ? 0 : CURVE;
    if (this.#doubt === 0) return curve;
    const count = maskOf(INVERSE_HEALTH, COUNTED) | (isAnchored(belief) ? maskOf(OFFSET) : 0);
    const isCountSurer = countSigma ** 2 < belief.varianceOf(shiftTerms(belief.value(FILL)));
    return count | (isCountSurer && isCapacityMeasured(belief) ? maskOf(FILL) : curve);
  }

  /** The model's voltage under the load, in the parts that are learnt apart, and per C-rate of an earlier load. */
  #loadVoltages(
    { load, perInitialLoad, temperatureC }: SampleWindow,
    fill: number,
    openAt: (fill: number) => number,
  ): { fastV: number; slowV: number; initialV: number } {
    const terms = atTemperature(load, temperatureC);
    const surface = fill + surfaceShift(load, temperatureC);
    const across = (values: readonly number[]): number =>
      this.#curve.loadVoltageV(surface, temperatureC, values);
    const fastV = across(terms.map((value, term) => (isFastTerm(term) ? value : 0)));
    const initialShift = surfaceShift(perInitialLoad, temperatureC);
    const initialV =
      initialShift < 1e-4
        ? 0
        : across(atTemperature(perInitialLoad, temperatureC)) + openAt(fill) - openAt(fill - initialShift);
    return {
      fastV,
      slowV: across(terms) - fastV + openAt(Math.min(surface, Math.max(1, fill))) - openAt(fill),
      initialV,
    };
  }
}
