import type { Contactor } from "@cellwarden/can/commands";
import { type ContactorSettings, fullChargeHeatJ } from "@cellwarden/config";
import type { Contactors, JoinWait, Phase } from "@cellwarden/proto";
import type { FaultMonitor } from "./fault-monitor.ts";
import { JoinWindow, linkDoubt } from "./join-window.ts";
import type { LinkSample } from "./link-rise.ts";
import { type Cause, largestOffsetA, type Measurements, missingInputs, readsOpen } from "./measurements.ts";
import { OpeningWait } from "./opening-wait.ts";
import { PrechargeAttempt } from "./precharge.ts";
import type { ResistorHeat } from "./resistor-heat.ts";
import { closedAloneFirst, WeldCheck } from "./weld-check.ts";

const contactors = (negative: boolean, precharge: boolean, positive: boolean): Contactors => ({
  negative,
  precharge,
  positive,
});

const ALL_OPEN = contactors(false, false, false);

const ALONE: Readonly<Record<Contactor, Contactors>> = {
  negative: contactors(true, false, false),
  precharge: contactors(false, true, false),
  positive: contactors(false, false, true),
};

const COMMANDED: Partial<Record<Phase, Contactors>> = {
  "closing-negative": ALONE.negative,
  precharging: contactors(true, true, false),
  "closing-positive": contactors(true, true, true),
  closed: contactors(true, false, true),
};

export const commandedIn = (phase: Phase): Contactors => COMMANDED[phase] ?? ALL_OPEN;

const FAULT_OF_FAILURE = {
  "too-fast": "precharge-too-fast",
  loaded: "precharge-too-slow",
  "no-current": "precharge-too-slow",
  shorted: "link-shorted",
  held: "link-held",
};

// After opening, samples from the closed pack must have drained from every queue before the link is judged.
const SETTLE_S = 1;
// The current sensor's zero is an average over about this many steps.
const ZERO_STEPS = 20;

type ClosedPhase = Extract<Phase, "closed" | "commissioning">;

export type ReportIncident = (code: string, cause: Cause) => void;

/** The order in which contactors close and open. Whether they should is decided elsewhere. */
export class Sequencer {
  phase: Phase;
  /** An opening keeps what was closed when it began. */
  commanded: Contactors;
  /** When the command to the contactors last changed. */
  commandedS: number;
  /** When a close last had nothing to wait for but its turn among the strings of a bank. */
  askedS = Number.NaN;
  readonly window: JoinWindow;
  readonly #settings: ContactorSettings;
  readonly #faults: Pick<FaultMonitor, "pending">;
  readonly #report: ReportIncident;
  readonly #heat: ResistorHeat;
  readonly #wait: OpeningWait;
  #sinceS: number;
  #restUntilS: number;
  /** Attempts that were too slow since the last close or fault. A new request does not reset it. */
  #slowAttempts = 0;
  /** The contactors that this closing has yet to try alone. */
  #untried: Contactor[] = [];
  #endsIn: ClosedPhase = "closed";
  #weldCheck: WeldCheck | undefined;
  #attempt: PrechargeAttempt | undefined;
  #zeroA = 0;

  constructor(
    settings: ContactorSettings,
    phase: Phase,
    nowS: number,
    faults: Pick<FaultMonitor, "pending">,
    report: ReportIncident,
    heat: ResistorHeat,
  ) {
    this.#faults = faults;
    this.phase = phase;
    this.commanded = commandedIn(phase);
    this.#heat = heat;
    this.window = new JoinWindow(settings);
    this.#wait = new OpeningWait(settings);
    this.#settings = settings;
    this.#report = report;
    this.commandedS = nowS;
    this.#sinceS = nowS;
    this.#restUntilS = nowS + SETTLE_S;
  }

  /** Why a precharge cannot begin at this instant, if there is a reason. */
  closeInhibit(measurements: Measurements): string | undefined {
    const [unready] = measurements.unreadyDevices;
    if (unready) return `a device is not set up: ${unready}`;
    const missing = missingInputs(measurements);
    if (missing.length > 0) return `there is no fresh ${missing.join(", ")}`;
    if (this.phase === "opening") return "the contactors are still opening";
    if (!readsOpen(measurements)) return "a contactor still reads closed";
    if (measurements.controller?.leaseLapsed) return "the controller does not hear our commands";
    const { pending } = this.#faults;
    if (pending) return `there are signs of ${pending.code}`;
    const wait = this.joinWait(measurements);
    if (wait) return wait.reason;
    const doubt = linkDoubt(measurements);
    if (doubt) return doubt;
    if (measurements.nowS < this.#restUntilS) return "the precharge circuit is resting";
    const waitS = this.#heat.waitS(measurements.packV ?? 0);
    return waitS > 0 ? `the precharge resistor must cool for ${Math.ceil(waitS)} s more` : undefined;
  }

  /** The same for a close that is wanted now, which in a bank must also wait for its turn. */
  askToClose(measurements: Measurements): string | undefined {
    const inhibit = this.closeInhibit(measurements);
    if (inhibit === undefined) this.askedS = measurements.nowS;
    return inhibit ?? measurements.bank?.turnInhibit;
  }

  joinWait(measurements: Measurements): JoinWait | undefined {
    return this.phase === "open" || this.phase === "resting" ? this.window.wait(measurements) : undefined;
  }

  /** For the open phase, when there is no obstacle. A check's closing ends in `commissioning`, where no load starts. */
  close(measurements: Measurements, endsIn: ClosedPhase = "closed"): void {
    this.#endsIn = endsIn;
    this.#untried = closedAloneFirst(measurements.pack);
    this.#closeAlone(this.#untried.shift(), "closing-negative", measurements);
  }

  /** For a check, in the open phase and when there is no obstacle. */
  holdAlone(contactor: Contactor, measurements: Measurements): void {
    this.#closeAlone(contactor, "commissioning", measurements);
  }

  /** The next step ends the opening, unless there is a current to wait for. */
  open(nowS: number, isUrgent: boolean): void {
    // Until the pack is closed the limits are zero, so there is no load to wait for, though there may be a short.
    const isClosing = this.phase !== "closed" && this.phase !== "opening";
    if (this.phase === "resting") this.#enter("open", nowS);
    if (this.phase === "open") return;
    if (this.phase !== "opening") {
      this.#wait.begin(nowS);
      this.#enter("opening", nowS);
    }
    if (isUrgent || isClosing) this.#wait.hurry();
  }

  step(measurements: Measurements): void {
    const { nowS, controller } = measurements;
    this.#wait.follow(measurements);
    switch (this.phase) {
      case "open":
        if (nowS - this.#sinceS > SETTLE_S / 2) this.#followZero(measurements);
        break;
      case "closing-negative":
        this.#tryAlone(measurements);
        break;
      case "precharging":
        this.#precharge(measurements);
        break;
      case "resting":
        if (this.askToClose(measurements) === undefined) this.close(measurements, this.#endsIn);
        break;
      case "closing-positive":
        if (controller?.closed.positive) this.#enter(this.#endsIn, nowS, commandedIn("closed"));
        else this.#awaitPositive(measurements);
        break;
      case "commissioning":
        if (this.commanded !== commandedIn("closed")) this.#checkForWeld(measurements);
        break;
    }
    if (this.phase !== "opening" || this.#wait.holds(measurements)) return;
    const { excessiveA } = this.#wait;
    if (excessiveA !== undefined)
      this.#report("opened-above-break-rating", { detail: `they opened at ${excessiveA.toFixed(0)} A` });
    this.#enter("open", nowS);
  }

  // A larger reading is a fault, not an offset. It would linger in the average, and hide the precharge current.
  #followZero({ currentA, pack }: Measurements): void {
    if (currentA !== undefined && Math.abs(currentA) <= largestOffsetA(pack))
      this.#zeroA += (currentA - this.#zeroA) / ZERO_STEPS;
  }

  /** Undefined on stale data, which is a critical fault of its own. */
  #sampleOf({ packV, linkV, currentA }: Measurements): LinkSample | undefined {
    if (packV === undefined || linkV === undefined || currentA === undefined) return undefined;
    return { packV, linkV, resistorV: Math.abs(currentA - this.#zeroA) * this.#settings.prechargeOhm };
  }

  #closeAlone(contactor: Contactor | undefined, phase: Phase, measurements: Measurements): void {
    const before = this.#sampleOf(measurements);
    this.#weldCheck = before && contactor && new WeldCheck(this.#settings, contactor, before);
    this.#enter(phase, measurements.nowS, contactor ? ALONE[contactor] : ALL_OPEN);
  }

  /** Returns the sample once the link has shown that nothing is welded, and opens if it shows a weld. */
  #checkForWeld(measurements: Measurements): LinkSample | undefined {
    const sample = this.#sampleOf(measurements);
    const check = this.#weldCheck;
    if (!sample || !check) return sample;
    const verdict = check.evaluate(measurements, sample);
    if (!verdict) return undefined;
    if (verdict === "sound") return sample;
    const detail = `the link rose to ${sample.linkV.toFixed(1)} V with only the ${check.alone} commanded`;
    this.#report(verdict, { detail });
    if (check.alone === "precharge") this.#heat.end(fullChargeHeatJ(this.#settings, sample.packV));
    this.open(measurements.nowS, true);
    return undefined;
  }

  #tryAlone(measurements: Measurements): void {
    const { nowS } = measurements;
    const sample = this.#checkForWeld(measurements);
    if (!sample) return;
    if (this.#untried.length > 0) {
      this.#closeAlone(this.#untried.shift(), this.phase, measurements);
      return;
    }
    this.#heat.begin(sample.packV);
    this.window.begin(sample, nowS);
    this.#attempt = new PrechargeAttempt(this.#settings, nowS, sample, this.#heat.allowanceJ(sample.packV));
    this.#enter("precharging", nowS);
  }

  #precharge(measurements: Measurements): void {
    const { nowS } = measurements;
    const sample = this.#sampleOf(measurements);
    const result = sample && this.#attempt?.evaluate(measurements, sample);
    if (!result || result === "waiting") return;
    const attempts = this.#slowAttempts + 1;
    this.#slowAttempts = 0;
    if (result === "charged") {
      const verdict = this.window.judge(measurements, sample);
      if (verdict !== "undecided") this.#enter(verdict === "inside" ? "closing-positive" : "resting", nowS);
      return;
    }
    this.#endAttempt();
    const mayRetry =
      attempts < this.#settings.prechargeAttempts &&
      this.#heat.waitS(sample.packV) <= this.#settings.prechargeRestS &&
      this.#wait.excessiveA === undefined;
    if (result === "loaded" && mayRetry) {
      this.#slowAttempts = attempts;
      this.#enter("resting", nowS);
    } else
      this.#giveUp(
        result,
        sample,
        nowS,
        result === "no-current" ? "with no current" : `on attempt ${attempts}`,
      );
  }

  #awaitPositive(measurements: Measurements): void {
    const sample = this.#sampleOf(measurements);
    const result = sample && this.#attempt?.evaluateCharged(measurements, sample);
    if (result && result !== "waiting")
      this.#giveUp(result, sample, measurements.nowS, "while the positive did not close");
  }

  #giveUp(failure: keyof typeof FAULT_OF_FAILURE, sample: LinkSample, nowS: number, how: string): void {
    const reached = `${sample.linkV.toFixed(1)} of ${sample.packV.toFixed(1)} V`;
    const afterS = (nowS - this.#sinceS).toFixed(2);
    this.#report(FAULT_OF_FAILURE[failure], {
      detail: `the link was at ${reached} after ${afterS} s, ${how}`,
    });
    this.open(nowS, true);
  }

  #endAttempt(): void {
    if (this.#attempt) this.#heat.end(this.#attempt.heatJ);
    this.#attempt = undefined;
  }

  #enter(phase: Phase, nowS: number, wanted = commandedIn(phase)): void {
    if (!wanted.precharge) this.#endAttempt();
    const restS = this.commanded.precharge ? this.#settings.prechargeRestS : 0;
    this.#restUntilS = Math.max(this.#restUntilS, nowS + Math.max(restS, SETTLE_S));
    const commanded = phase === "opening" ? this.commanded : wanted;
    if (commanded !== this.commanded) this.commandedS = nowS;
    this.commanded = commanded;
    this.phase = phase;
    this.#sinceS = nowS;
  }
}
