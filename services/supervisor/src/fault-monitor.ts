import type { Pack } from "@cellwarden/config";
import type { Fault } from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";
import { Debounce } from "./debounce.ts";
import type { Check, Diagnosis, Verdict } from "./diagnoses/diagnosis.ts";
import { debounceOf, severityOf } from "./reaction-time.ts";
import type { Cause, Measurements, Situation } from "./view.ts";

export interface ActiveFault {
  readonly diagnosis: Diagnosis;
  fault: Fault;
}

export interface FaultListener {
  raised(fault: Fault): void;
  cleared(fault: Fault): void;
}

interface Watch {
  readonly diagnosis: Diagnosis;
  readonly check: Check;
  readonly debounce: Debounce;
  active?: ActiveFault;
  /** When the cause was last there, or could not be told. */
  causeS: number;
}

/** Runs every diagnosis on every step, and keeps the faults with their evidence. */
export class FaultMonitor {
  /** In the order in which they were raised. */
  active: readonly ActiveFault[] = [];
  /** A critical diagnosis whose cause shows in the latest sample, whether or not its debounce has run out. */
  suspect: Diagnosis | undefined;
  readonly #pack: Pack;
  readonly #watches: readonly Watch[];
  readonly #listener: FaultListener;
  #stampS: Measurements["stampS"] | undefined;

  constructor(pack: Pack, diagnoses: readonly Diagnosis[], listener: FaultListener) {
    this.#pack = pack;
    this.#listener = listener;
    this.#watches = diagnoses.map((diagnosis) => ({
      diagnosis,
      check: diagnosis.check,
      debounce: new Debounce(debounceOf(diagnosis, pack), diagnosis.drainShare),
      active: undefined,
      causeS: Number.NaN,
    }));
  }

  /** The critical fault that was raised first. */
  critical(): Fault | undefined {
    return this.active.find(({ fault }) => fault.severity === "critical")?.fault;
  }

  latched(): Fault[] {
    return this.active.flatMap(({ fault }) => (fault.latched ? fault : []));
  }

  update(seen: Measurements, situation: Situation, now: Instant): void {
    const previousS = this.#stampS ?? seen.stampS;
    this.#stampS = seen.stampS;
    this.suspect = undefined;
    for (const watch of this.#watches) {
      const { diagnosis, check, debounce, active } = watch;
      const verdict = check(seen, debounce.isOn, situation);
      // Nearly every diagnosis is at rest nearly always, and this loop is the gateway's hottest.
      if (!verdict && !active && debounce.isIdle) continue;
      const { source } = diagnosis;
      if (verdict !== undefined) debounce.update(verdict !== false, seen.stampS[source] - previousS[source]);
      if (verdict && diagnosis.severity === "critical") this.suspect ??= diagnosis;
      if (verdict !== false || Number.isNaN(watch.causeS)) watch.causeS = now.packS;
      if (active) this.#follow(watch, active, verdict, now.packS);
      else if (verdict && debounce.isOn) this.#raise(watch, verdict, seen, situation, now);
    }
  }

  /** Clears the latched faults, or the one named, whose cause is gone. Returns those that remain. */
  clear(code?: string): Fault[] {
    const remaining: Fault[] = [];
    for (const watch of this.#watches) {
      const fault = watch.active?.fault;
      if (!fault || (code === undefined ? !fault.latched : fault.code !== code)) continue;
      if (fault.causePresent) remaining.push(fault);
      else this.#end(watch, fault);
    }
    return remaining;
  }

  /** Takes over latched faults from before a restart, or from another supervisor, in place of our own. */
  adopt(faults: readonly Fault[]): void {
    this.active = faults.flatMap((fault) => {
      const diagnosis = this.#watches.find((watch) => watch.diagnosis.code === fault.code)?.diagnosis;
      // Until fresh data says otherwise, the cause counts as present.
      return diagnosis ? { diagnosis, fault: { ...fault, causePresent: true } } : [];
    });
    for (const watch of this.#watches) {
      watch.active = this.active.find(({ diagnosis }) => diagnosis === watch.diagnosis);
      watch.debounce.reset();
      if (watch.active) watch.debounce.assumeOn();
    }
  }

  #raise(watch: Watch, cause: Cause, seen: Measurements, { phase }: Situation, now: Instant): void {
    const { diagnosis } = watch;
    const severity = severityOf(diagnosis, this.#pack);
    const fault: Fault = {
      code: diagnosis.code,
      severity,
      summary: diagnosis.summary,
      detail: cause.detail,
      advice: diagnosis.advice,
      index: cause.index,
      latched: diagnosis.latches === true,
      causePresent: true,
      stampS: now.packS,
      unixS: now.unixS,
      evidence: { phase, ...seen.readings },
    };
    watch.active = { diagnosis, fault };
    this.active = [...this.active, watch.active];
    this.#listener.raised(fault);
  }

  #follow(watch: Watch, active: ActiveFault, verdict: Verdict, nowS: number): void {
    const { fault } = active;
    const { isOn } = watch.debounce;
    if (fault.latched) {
      // A long debounce need not run down again before the fault can be cleared.
      const isGone =
        verdict === false && nowS - watch.causeS >= (watch.diagnosis.goneAfterS?.(this.#pack) ?? 0);
      const causePresent = verdict ? true : fault.causePresent && !isGone;
      if (causePresent !== fault.causePresent) active.fault = { ...fault, causePresent };
    } else if (!isOn) this.#end(watch, fault);
    else if (verdict && verdict.detail !== fault.detail) {
      active.fault = { ...fault, detail: verdict.detail, index: verdict.index };
    }
  }

  #end(watch: Watch, fault: Fault): void {
    this.active = this.active.filter((each) => each !== watch.active);
    watch.active = undefined;
    watch.debounce.reset();
    this.#listener.cleared({ ...fault, causePresent: false });
  }
}
