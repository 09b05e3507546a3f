import type { ContactorSettings } from "@cellwarden/config";
import type { Measurements } from "./measurements.ts";

export type PrechargeResult = "waiting" | "charged" | "too-slow" | "too-fast";

// Resistor and capacitor are each good to about 20 %; these shares of the expected time leave room for both.
const MAX_TIME_FACTOR = 2;
const MIN_TIME_FACTOR = 0.4;
const SAMPLES_TO_AGREE = 3;
/**
 * When the link starts this many allowed gaps below the pack, a measurable current flows for about two time
 * constants.
 */
const MEASURABLE_GAP_FACTOR = 10;

const timeConstantS = (settings: ContactorSettings): number =>
  settings.prechargeOhm * settings.linkCapacitanceF;

export function prechargeTimeoutS(settings: ContactorSettings): number {
  return (
    MAX_TIME_FACTOR * timeConstantS(settings) * Math.log(100 / settings.prechargeGapPercent) +
    settings.feedbackS
  );
}

/** The largest true gap between pack and link at which the positive contactor may close, as a share. */
export function worstGapShare({ prechargeGapPercent }: ContactorSettings): number {
  return (2 * prechargeGapPercent) / 100;
}

/** Judges one attempt, on voltage and on current, so that neither sensor alone can close onto an empty link. */
export class PrechargeAttempt {
  readonly #settings: ContactorSettings;
  readonly #startedS: number;
  readonly #startGapV: number;
  readonly #zeroA: number;
  #closedS: number | undefined;
  #evaluatedS = Number.NEGATIVE_INFINITY;
  #agreed = 0;
  #chargedS = 0;
  #hasFlowed = false;

  /** `zeroA` is what the current sensor read with no path for current. */
  constructor(settings: ContactorSettings, startedS: number, startGapV: number, zeroA: number) {
    this.#settings = settings;
    this.#startedS = startedS;
    this.#startGapV = startGapV;
    this.#zeroA = zeroA;
  }

  evaluate(measurements: Measurements): PrechargeResult {
    const result = this.#evaluateSample(measurements);
    const isLate = measurements.nowS - this.#startedS > prechargeTimeoutS(this.#settings);
    return result === "waiting" && isLate ? "too-slow" : result;
  }

  #evaluateSample({ controller, packV, linkV, currentA, readings }: Measurements): PrechargeResult {
    if (!controller?.closed.precharge || !controller.closed.negative) {
      this.#closedS = undefined;
      this.#agreed = 0;
      return "waiting";
    }
    this.#closedS ??= controller.stampS;
    if (packV === undefined || linkV === undefined || currentA === undefined) return "waiting";
    // Only a new sample counts, and only if it was taken with the resistor in the circuit.
    const sampleS = Math.min(readings.linkVoltageV.stampS, readings.currentA.stampS);
    if (sampleS <= Math.max(this.#closedS, this.#evaluatedS)) return "waiting";
    this.#evaluatedS = sampleS;

    const settings = this.#settings;
    const allowedV = (packV * settings.prechargeGapPercent) / 100;
    const gapV = Math.abs(packV - linkV);
    const errorV = (readings.packVoltageV.bound ?? 0) + (readings.linkVoltageV.bound ?? 0);
    const isFlowing = Math.abs(currentA - this.#zeroA) * settings.prechargeOhm > 1.5 * allowedV;
    const isCharged = gapV <= allowedV && gapV + errorV <= packV * worstGapShare(settings) && !isFlowing;
    this.#hasFlowed ||= isFlowing;
    this.#agreed = isCharged ? this.#agreed + 1 : 0;
    if (this.#agreed === 1) this.#chargedS = sampleS;
    if (this.#agreed < SAMPLES_TO_AGREE) return "waiting";
    // A link cannot charge without current, so its voltage sensor must be wrong and the resistor open.
    if (!this.#hasFlowed && this.#startGapV > MEASURABLE_GAP_FACTOR * allowedV) return "too-fast";
    // A link that was still charged has little or nothing to catch up, and is expected to be quick.
    const expectedS = timeConstantS(settings) * Math.log(this.#startGapV / allowedV);
    return this.#chargedS - this.#startedS < MIN_TIME_FACTOR * expectedS ? "too-fast" : "charged";
  }
}
