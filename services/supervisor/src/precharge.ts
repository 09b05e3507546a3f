import type { ContactorSettings } from "@cellwarden/config";
import type { Measurements } from "./view.ts";

export type PrechargeVerdict = "waiting" | "charged" | "too-slow" | "too-fast";

// Resistor and capacitor are each good to about 20 %; these shares of the expected time leave room for both.
const SLOWEST = 2;
const FASTEST = 0.4;
const SAMPLES_TO_AGREE = 3;
/** From this many times the allowed gap, the current shows for about two time constants. */
const SURELY_FLOWS = 10;

const timeConstantS = (settings: ContactorSettings): number =>
  settings.prechargeOhm * settings.linkCapacitanceF;

export function prechargeTimeoutS(settings: ContactorSettings): number {
  return (
    SLOWEST * timeConstantS(settings) * Math.log(100 / settings.prechargeGapPercent) + settings.feedbackS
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
  #judgedS = Number.NEGATIVE_INFINITY;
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

  judge(seen: Measurements): PrechargeVerdict {
    const verdict = this.#judgeSample(seen);
    const isLate = seen.nowS - this.#startedS > prechargeTimeoutS(this.#settings);
    return verdict === "waiting" && isLate ? "too-slow" : verdict;
  }

  #judgeSample({ controller, packV, linkV, currentA, readings }: Measurements): PrechargeVerdict {
    if (!controller?.closed.precharge || !controller.closed.negative) {
      this.#closedS = undefined;
      this.#agreed = 0;
      return "waiting";
    }
    this.#closedS ??= controller.stampS;
    if (packV === undefined || linkV === undefined || currentA === undefined) return "waiting";
    // Only a new sample, taken with the resistor in the circuit, says anything.
    const sampleS = Math.min(readings.linkVoltageV.stampS, readings.currentA.stampS);
    if (sampleS <= Math.max(this.#closedS, this.#judgedS)) return "waiting";
    this.#judgedS = sampleS;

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
    // A link cannot fill without current: its sensor lies, and the resistor is open.
    if (!this.#hasFlowed && this.#startGapV > SURELY_FLOWS * allowedV) return "too-fast";
    // A link that was still charged has little or nothing to catch up, and is expected to be quick.
    const expectedS = timeConstantS(settings) * Math.log(this.#startGapV / allowedV);
    return this.#chargedS - this.#startedS < FASTEST * expectedS ? "too-fast" : "charged";
  }
}
