import type { ContactorSettings } from "@cellwarden/config";
import { allowedGapV, gapOf, type LinkSample } from "./link-rise.ts";
import type { Measurements } from "./measurements.ts";

export type WeldVerdict = "sound" | "positive-welded" | "precharge-welded";

// An auxiliary contact can be ahead of the main contacts, so the samples that follow it at once prove nothing.
const SETTLING_PERIODS = 1.5;

/**
 * Watches the link while only the negative is commanded. No current has a path then, so a link that the pack
 * charges shows a weld, whatever the auxiliary contacts say.
 */
export class WeldCheck {
  readonly #settings: ContactorSettings;
  readonly #before: LinkSample;
  #closedS: number | undefined;
  #last: { verdict: WeldVerdict; sampleS: number } | undefined;

  constructor(settings: ContactorSettings, before: LinkSample) {
    this.#settings = settings;
    this.#before = before;
  }

  /** Undefined until two samples in a row agree. */
  evaluate({ controller, readings, pack }: Measurements, sample: LinkSample): WeldVerdict | undefined {
    if (!controller?.closed.negative) return undefined;
    // A recording may be of a supervisor that did not wait here. Feedback that tells the truth has its own diagnosis.
    if (controller.closed.precharge) return "sound";
    this.#closedS ??= controller.stampS;
    const sampleS = readings.linkVoltageV.stampS;
    const last = this.#last;
    if (sampleS <= (last?.sampleS ?? this.#closedS + SETTLING_PERIODS * pack.timing.periodS.fast))
      return undefined;
    const verdict = this.#verdictOn(sample);
    this.#last = { verdict, sampleS };
    return verdict === last?.verdict ? verdict : undefined;
  }

  #verdictOn(now: LinkSample): WeldVerdict {
    const before = this.#before;
    const allowedV = allowedGapV(this.#settings, before.packV);
    if (now.linkV - before.linkV <= allowedV) return "sound";
    // Another pack's precharge raises the link too, but not this fast, and not with our current.
    if (gapOf(before) > 2 * allowedV && gapOf(now) < gapOf(before) / 4) return "positive-welded";
    return now.resistorV > Math.max(allowedV, gapOf(now) / 2) ? "precharge-welded" : "sound";
  }
}
