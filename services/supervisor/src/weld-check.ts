import type { Contactor } from "@cellwarden/can/commands";
import type { ContactorSettings, Pack } from "@cellwarden/config";
import { hasAuxiliaryContact } from "./contactor-feedback.ts";
import { allowedGapV, gapOf, type LinkSample } from "./link-rise.ts";
import type { Measurements } from "./measurements.ts";

export type WeldVerdict = "sound" | `${Contactor}-welded`;

// An auxiliary contact can be ahead of the main contacts, so the samples that follow it at once prove nothing.
const SETTLING_PERIODS = 1.5;

export const canCloseAlone = ({ profile }: Pack, contactor: Contactor): boolean =>
  profile.commands?.states.includes(contactor) === true;

/**
 * The contactors that are closed alone before a precharge, in turn. The negative shows a weld of the other two. The
 * precharge shows one of the negative, and is tried where no auxiliary contact would.
 */
export function closedAloneFirst(pack: Pack): Contactor[] {
  const wanted = hasAuxiliaryContact(pack, "negative")
    ? (["negative"] as const)
    : (["precharge", "negative"] as const);
  return wanted.filter((contactor) => canCloseAlone(pack, contactor));
}

/** The longest that those take. With no auxiliary contact, each waits out `switchS` and then for the link's samples. */
export function closedAloneS(pack: Pack): number {
  const { feedbackS = 0, switchS = 0 } = pack.contactors ?? {};
  const assumedS =
    switchS +
    (pack.profile.commands?.status.periodS ?? 0) +
    (SETTLING_PERIODS + 2) * pack.timing.periodS.fast;
  const eachS = closedAloneFirst(pack).map((contactor) =>
    hasAuxiliaryContact(pack, contactor) ? feedbackS : assumedS,
  );
  return eachS.reduce((sum, seconds) => sum + seconds, 0);
}

/**
 * Watches the link while one contactor alone is commanded. No current has a path then, so a link that the pack
 * charges shows a weld, whatever the auxiliary contacts say.
 */
export class WeldCheck {
  readonly alone: Contactor;
  readonly #settings: ContactorSettings;
  readonly #before: LinkSample;
  #closedS: number | undefined;
  #last: { verdict: WeldVerdict; sampleS: number } | undefined;

  constructor(settings: ContactorSettings, alone: Contactor, before: LinkSample) {
    this.alone = alone;
    this.#settings = settings;
    this.#before = before;
  }

  /** Undefined until two samples in a row agree. */
  evaluate({ controller, readings, pack }: Measurements, sample: LinkSample): WeldVerdict | undefined {
    if (!controller?.closed[this.alone]) return undefined;
    // A recording may be of a supervisor that did not wait here. Feedback that tells the truth has its own diagnosis.
    if (controller.closed.negative && controller.closed.precharge) return "sound";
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
    const { alone } = this;
    const before = this.#before;
    const allowedV = allowedGapV(this.#settings, before.packV);
    const isFed = now.resistorV > Math.max(allowedV, gapOf(now) / 2);
    const wasApart = gapOf(before) > 2 * allowedV;
    // A large link has barely begun to rise by now, so the current alone counts.
    if (alone === "precharge" && wasApart && isFed) return "negative-welded";
    if (now.linkV - before.linkV <= allowedV) return "sound";
    // Another pack's precharge raises the link too, but not this fast, and not with our current.
    if (wasApart && gapOf(now) < gapOf(before) / 4)
      return alone === "negative" ? "positive-welded" : "negative-welded";
    return isFed && alone === "negative" ? "precharge-welded" : "sound";
  }
}
