import type { ContactorSettings } from "@cellwarden/config";
import {
  allowedGapV,
  gapOf,
  type LinkSample,
  MAX_TIME_FACTOR,
  type Stall,
  stallOf,
  timeConstantS,
  widestGapV,
} from "./link-rise.ts";
import type { Measurements } from "./measurements.ts";

export type PrechargeResult = "waiting" | "charged" | "too-fast" | Stall;

const MIN_TIME_FACTOR = 0.4;
const SAMPLES_TO_AGREE = 3;
/**
 * When the link starts this many allowed gaps below the pack, a measurable current flows for about two time
 * constants.
 */
const MEASURABLE_GAP_FACTOR = 10;
// Before this, an early auxiliary contact or a sensor's filter can hide a sound rise.
const LEAST_RISE_S = 0.1;
/** More than this many times the pack's voltage over the resistance cannot be flowing through the resistor. */
const BYPASSED_FACTOR = 1.5;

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
  /** What the resistor has taken so far, by whichever sensor shows more. */
  heatJ = 0;
  readonly #settings: ContactorSettings;
  readonly #startedS: number;
  readonly #start: LinkSample;
  readonly #allowanceJ: number;
  /** For how long the resistor has been in the circuit. */
  #fedS = 0;
  #closedS: number | undefined;
  #evaluatedS: number;
  #agreed = 0;
  #behind = 0;
  #chargedS = 0;
  #hasFlowed = false;

  constructor(settings: ContactorSettings, startedS: number, start: LinkSample, allowanceJ: number) {
    this.#settings = settings;
    this.#startedS = startedS;
    this.#evaluatedS = startedS;
    this.#start = start;
    this.#allowanceJ = allowanceJ;
  }

  evaluate(measurements: Measurements, sample: LinkSample): PrechargeResult {
    const { nowS, controller } = measurements;
    const settings = this.#settings;
    const isClosed = controller?.closed.precharge === true && controller.closed.negative;
    this.#closedS = isClosed ? (this.#closedS ?? controller.stampS) : undefined;
    if (!isClosed) this.#agreed = 0;
    // The current counts too, since an auxiliary contact can lag or fail while the resistor heats.
    const isFed = isClosed || sample.resistorV > sample.packV / 2;
    const elapsedS = this.#advance(measurements);
    const sampleS = this.#evaluatedS;
    if (isFed && elapsedS > 0) {
      this.#heat(sample, elapsedS);
      this.#hasFlowed ||= this.#isFlowing(sample);
      this.#behind = this.#isBehind(sample) ? this.#behind + 1 : 0;
      // Only a sample that was taken with the resistor in the circuit can show that the link is charged.
      if (sampleS > (this.#closedS ?? sampleS)) this.#countCharged(measurements, sample, sampleS);
    }
    if (this.#agreed >= SAMPLES_TO_AGREE) return this.#wasTooFast() ? "too-fast" : "charged";
    if (this.#behind >= SAMPLES_TO_AGREE || this.heatJ > this.#allowanceJ)
      return stallOf(settings, this.#start, sample);
    if (nowS - this.#startedS <= prechargeTimeoutS(settings)) return "waiting";
    return stallOf(settings, this.#start, sample) === "held" ? "held" : "loaded";
  }

  /** Once the link is charged, the resistor still feeds it until the positive closes, which it may fail to do. */
  evaluateCharged(measurements: Measurements, sample: LinkSample): "waiting" | Stall {
    const isBypassed = sample.resistorV > BYPASSED_FACTOR * sample.packV;
    this.#heat(isBypassed ? { ...sample, resistorV: 0 } : sample, this.#advance(measurements));
    return this.heatJ > this.#allowanceJ ? stallOf(this.#settings, this.#start, sample) : "waiting";
  }

  /** Time runs on the samples' stamps. On our own clock, a backlog would look like a link that does not rise. */
  #advance({ readings }: Measurements): number {
    const lastS = this.#evaluatedS;
    this.#evaluatedS = Math.max(lastS, Math.min(readings.linkVoltageV.stampS, readings.currentA.stampS));
    return this.#evaluatedS - lastS;
  }

  #heat(sample: LinkSample, elapsedS: number): void {
    const acrossV = Math.max(gapOf(sample), Math.min(sample.resistorV, sample.packV));
    this.heatJ += (acrossV ** 2 / this.#settings.prechargeOhm) * elapsedS;
    this.#fedS += elapsedS;
  }

  #isFlowing({ resistorV, packV }: LinkSample): boolean {
    return resistorV > 1.5 * allowedGapV(this.#settings, packV);
  }

  #isBehind(sample: LinkSample): boolean {
    const settings = this.#settings;
    if (this.#fedS < Math.max(LEAST_RISE_S, timeConstantS(settings) / 2)) return false;
    return (
      gapOf(sample) > widestGapV(settings, this.#start, this.#fedS) + allowedGapV(settings, sample.packV)
    );
  }

  #countCharged({ readings }: Measurements, sample: LinkSample, sampleS: number): void {
    const allowedV = allowedGapV(this.#settings, sample.packV);
    const gapV = gapOf(sample);
    const errorV = (readings.packVoltageV.bound ?? 0) + (readings.linkVoltageV.bound ?? 0);
    const isNear = gapV <= allowedV && gapV + errorV <= sample.packV * worstGapShare(this.#settings);
    this.#agreed = isNear && !this.#isFlowing(sample) ? this.#agreed + 1 : 0;
    if (this.#agreed === 1) this.#chargedS = sampleS;
  }

  #wasTooFast(): boolean {
    const gaps = gapOf(this.#start) / allowedGapV(this.#settings, this.#start.packV);
    // A link cannot charge without current, so its voltage sensor must be wrong and the resistor open.
    if (!this.#hasFlowed && gaps > MEASURABLE_GAP_FACTOR) return true;
    // A link that was still charged has little or nothing to catch up, and is expected to be quick.
    const expectedS = timeConstantS(this.#settings) * Math.log(gaps);
    return this.#chargedS - this.#startedS < MIN_TIME_FACTOR * expectedS;
  }
}
