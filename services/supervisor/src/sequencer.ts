import type { ContactorSettings } from "@cellwarden/config";
import type { Contactors, Phase } from "@cellwarden/proto";
import type { FaultMonitor } from "./fault-monitor.ts";
import { type Cause, type Measurements, missingInputs, readsOpen } from "./measurements.ts";
import { PrechargeAttempt } from "./precharge.ts";

const contactors = (negative: boolean, precharge: boolean, positive: boolean): Contactors => ({
  negative,
  precharge,
  positive,
});

const ALL_OPEN = contactors(false, false, false);
const MAINS_CLOSED = contactors(true, false, true);

const COMMANDED: Partial<Record<Phase, Contactors>> = {
  "closing-negative": contactors(true, false, false),
  precharging: contactors(true, true, false),
  "closing-positive": contactors(true, true, true),
  closed: MAINS_CLOSED,
  opening: MAINS_CLOSED,
};

export const commandedIn = (phase: Phase): Contactors => COMMANDED[phase] ?? ALL_OPEN;

// After opening, samples from the closed pack must have drained from every queue before the link is judged.
const SETTLE_S = 1;
// The current sensor's zero is an average over about this many steps.
const ZERO_STEPS = 20;

export type ReportIncident = (code: string, cause: Cause) => void;

/** The order in which contactors close and open. Whether they should is decided elsewhere. */
export class Sequencer {
  phase: Phase;
  /** When the command to the contactors last changed. */
  commandedS: number;
  readonly #settings: ContactorSettings;
  readonly #faults: Pick<FaultMonitor, "pending">;
  readonly #report: ReportIncident;
  #sinceS: number;
  #restUntilS: number;
  #attempts = 0;
  #attempt: PrechargeAttempt | undefined;
  #isUrgent = false;
  #zeroA = 0;
  /** The last current that is known to have flowed while the lease held. */
  #lastCurrentA = 0;

  constructor(
    settings: ContactorSettings,
    phase: Phase,
    nowS: number,
    faults: Pick<FaultMonitor, "pending">,
    report: ReportIncident,
  ) {
    this.#faults = faults;
    this.phase = phase;
    this.#settings = settings;
    this.#report = report;
    this.commandedS = nowS;
    this.#sinceS = nowS;
    this.#restUntilS = nowS + SETTLE_S;
  }

  /** Why a precharge cannot begin at this instant, if there is a reason. */
  closeInhibit(measurements: Measurements): string | undefined {
    const missing = missingInputs(measurements);
    if (missing.length > 0) return `there is no fresh ${missing.join(", ")}`;
    if (this.phase === "opening") return "the contactors are still opening";
    if (!readsOpen(measurements)) return "a contactor still reads closed";
    if (measurements.controller?.leaseLapsed) return "the controller does not hear our commands";
    const { pending } = this.#faults;
    if (pending) return `there are signs of ${pending.code}`;
    return measurements.nowS < this.#restUntilS ? "the precharge circuit is resting" : undefined;
  }

  /** For the open phase, when there is no obstacle. */
  close(nowS: number): void {
    this.#attempts = 0;
    this.#enter("closing-negative", nowS);
  }

  open(nowS: number, isUrgent: boolean): void {
    if (this.phase === "opening") this.#isUrgent ||= isUrgent;
    else if (this.phase === "closed") {
      this.#isUrgent = isUrgent;
      this.#enter("opening", nowS);
    } else if (this.phase !== "open") {
      // Until the pack is closed the limits are zero, so there is no current to wait for.
      this.#enter("open", nowS);
    }
  }

  step(measurements: Measurements): void {
    const { nowS, controller, packV, linkV, currentA } = measurements;
    if (currentA !== undefined && !controller?.leaseLapsed) this.#lastCurrentA = Math.abs(currentA);
    switch (this.phase) {
      case "open":
        if (currentA !== undefined && nowS - this.#sinceS > SETTLE_S / 2) {
          this.#zeroA += (currentA - this.#zeroA) / ZERO_STEPS;
        }
        break;
      case "closing-negative":
        if (!controller?.closed.negative || packV === undefined || linkV === undefined) break;
        this.#attempts++;
        this.#attempt = new PrechargeAttempt(this.#settings, nowS, Math.abs(packV - linkV), this.#zeroA);
        this.#enter("precharging", nowS);
        break;
      case "precharging":
        this.#precharge(measurements);
        break;
      case "resting":
        if (this.closeInhibit(measurements) === undefined) this.#enter("closing-negative", nowS);
        break;
      case "closing-positive":
        if (controller?.closed.positive) this.#enter("closed", nowS);
        break;
      case "opening":
        this.#awaitCurrent(measurements);
        break;
    }
  }

  #precharge(measurements: Measurements): void {
    const result = this.#attempt?.evaluate(measurements);
    if (result === "waiting") return;
    if (result === "charged") this.#enter("closing-positive", measurements.nowS);
    else if (result === "too-slow" && this.#attempts < this.#settings.prechargeAttempts) {
      this.#enter("resting", measurements.nowS);
    } else {
      const reached = `${measurements.linkV?.toFixed(1)} of ${measurements.packV?.toFixed(1)} V`;
      const afterS = (measurements.nowS - this.#sinceS).toFixed(2);
      this.#report(`precharge-${result}`, {
        detail: `the link was at ${reached} after ${afterS} s, on attempt ${this.#attempts}`,
      });
      this.#enter("open", measurements.nowS);
    }
  }

  #awaitCurrent({ nowS, currentA, controller }: Measurements): void {
    const { breakCurrentA, openBelowA, openWaitS, fuseWaitS } = this.#settings;
    const overdueS = nowS - this.#sinceS - (this.#isUrgent ? 0 : openWaitS);
    // The contactors can be kept closed only with a fresh current and a lease that has not lapsed.
    const canHold = currentA !== undefined && controller?.leaseLapsed === false;
    // Opening above the rating could weld the contacts, so the fuse is first given time to clear.
    const isOverRating = this.#lastCurrentA > breakCurrentA;
    if (canHold && (isOverRating ? overdueS < fuseWaitS : this.#lastCurrentA >= openBelowA && overdueS < 0))
      return;
    if (isOverRating)
      this.#report("opened-above-break-rating", {
        detail: `they opened at ${this.#lastCurrentA.toFixed(0)} A`,
      });
    this.#enter("open", nowS);
  }

  #enter(phase: Phase, nowS: number): void {
    const restS = commandedIn(this.phase).precharge ? this.#settings.prechargeRestS : 0;
    this.#restUntilS = Math.max(this.#restUntilS, nowS + Math.max(restS, SETTLE_S));
    if (commandedIn(phase) !== commandedIn(this.phase)) this.commandedS = nowS;
    this.phase = phase;
    this.#sinceS = nowS;
  }
}
