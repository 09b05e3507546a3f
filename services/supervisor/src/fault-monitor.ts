import type { Pack } from "@cellwarden/config";
import type { Acknowledgement, Fault } from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";
import { Debounce } from "./debounce.ts";
import type { Check, CheckResult, Diagnosis } from "./diagnoses/diagnosis.ts";
import type { Cause, ControlState, Measurements } from "./measurements.ts";
import { debounceOf, severityOf } from "./reaction-time.ts";

export interface ActiveFault {
  readonly diagnosis: Diagnosis;
  fault: Fault;
}

export interface FaultListener {
  raised(fault: Fault): void;
  cleared(fault: Fault): void;
}

interface DiagnosisState {
  readonly diagnosis: Diagnosis;
  readonly check: Check;
  readonly debounce: Debounce;
  active?: ActiveFault;
  /** When the cause was last present, or the data could not rule it out. */
  causeS: number;
}

const ranked = (faults: readonly ActiveFault[]): ActiveFault[] => [
  ...faults.filter(({ diagnosis }) => diagnosis.ranksFirst),
  ...faults.filter(({ diagnosis }) => !diagnosis.ranksFirst),
];

/** Runs every diagnosis on every step, and keeps the faults with their evidence. */
export class FaultMonitor {
  /** In the order in which they were raised, except that a fault which ranks first leads. */
  active: readonly ActiveFault[] = [];
  /** A critical diagnosis whose cause shows in the latest sample, whether or not its debounce has run out. */
  pending: Diagnosis | undefined;
  readonly #pack: Pack;
  readonly #states: readonly DiagnosisState[];
  readonly #listener: FaultListener;
  #stampS: Measurements["stampS"] | undefined;

  constructor(pack: Pack, diagnoses: readonly Diagnosis[], listener: FaultListener) {
    this.#pack = pack;
    this.#listener = listener;
    this.#states = diagnoses.map((diagnosis) => ({
      diagnosis,
      check: diagnosis.check,
      debounce: new Debounce(debounceOf(diagnosis, pack), diagnosis.decrementShare),
      active: undefined,
      causeS: Number.NaN,
    }));
  }

  /** The leading critical fault. */
  critical(): Fault | undefined {
    return this.active.find(({ fault }) => fault.severity === "critical")?.fault;
  }

  latched(): Fault[] {
    return this.active.flatMap(({ fault }) => (fault.latched ? fault : []));
  }

  update(measurements: Measurements, control: ControlState, now: Instant): void {
    const previousS = this.#stampS ?? measurements.stampS;
    this.#stampS = measurements.stampS;
    this.pending = undefined;
    for (const state of this.#states) {
      const { diagnosis, check, debounce, active } = state;
      const incident = control.incidents.size > 0 ? control.incidents.get(diagnosis.code) : undefined;
      const result = incident ?? check(measurements, debounce.isOn, control);
      // Most diagnoses are idle most of the time, and this is the gateway's hottest loop, so they are skipped early.
      if (!result && !active && debounce.isIdle) continue;
      const { source } = diagnosis;
      if (result !== undefined)
        debounce.update(result !== false, measurements.stampS[source] - previousS[source]);
      if (result && diagnosis.severity === "critical") this.pending ??= diagnosis;
      if (result !== false || Number.isNaN(state.causeS)) state.causeS = now.packS;
      if (active) this.#follow(state, active, result, now.packS);
      else if (result && (incident || debounce.isOn)) this.#raise(state, result, measurements, control, now);
    }
  }

  /** Clears the latched faults, or the one named, whose cause is gone. Returns those that remain. */
  clear(code?: string): Fault[] {
    const remaining: Fault[] = [];
    for (const state of this.#states) {
      const fault = state.active?.fault;
      if (!fault || (code === undefined ? !fault.latched : fault.code !== code)) continue;
      if (fault.causePresent) remaining.push(fault);
      else this.#end(state, fault);
    }
    return remaining;
  }

  acknowledge(seen: readonly ActiveFault[], acknowledgement: Acknowledgement): void {
    for (const active of seen) active.fault = { ...active.fault, acknowledgement };
    // A new list is how a change gets published and saved.
    this.active = [...this.active];
  }

  /** Takes over latched faults from before a restart, or from another supervisor, in place of our own. */
  adopt(faults: readonly Fault[]): void {
    const adopted = faults.flatMap((fault) => {
      const diagnosis = this.#states.find((state) => state.diagnosis.code === fault.code)?.diagnosis;
      if (!diagnosis) return [];
      // The release that saved it may have ranked it lower. Until fresh data says otherwise, the cause is present.
      const severity = severityOf(diagnosis, this.#pack);
      return { diagnosis, fault: { ...fault, severity, causePresent: true } };
    });
    this.active = ranked(adopted);
    for (const state of this.#states) {
      state.active = this.active.find(({ diagnosis }) => diagnosis === state.diagnosis);
      state.debounce.reset();
      if (state.active) state.debounce.assumeOn();
    }
  }

  #raise(
    state: DiagnosisState,
    cause: Cause,
    measurements: Measurements,
    { phase }: ControlState,
    now: Instant,
  ): void {
    const { diagnosis } = state;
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
      evidence: { phase, ...measurements.readings },
    };
    state.active = { diagnosis, fault };
    this.active = ranked([...this.active, state.active]);
    this.#listener.raised(fault);
  }

  #follow(state: DiagnosisState, active: ActiveFault, result: CheckResult, nowS: number): void {
    const { fault } = active;
    const { isOn } = state.debounce;
    if (fault.latched) {
      // A long debounce need not run down again before the fault can be cleared.
      const isHealed =
        result === false && nowS - state.causeS >= (state.diagnosis.healAfterS?.(this.#pack) ?? 0);
      const causePresent = result ? true : fault.causePresent && !isHealed;
      if (causePresent !== fault.causePresent) active.fault = { ...fault, causePresent };
    } else if (!isOn) this.#end(state, fault);
    else if (result && result.detail !== fault.detail) {
      active.fault = { ...fault, detail: result.detail, index: result.index };
    }
  }

  #end(state: DiagnosisState, fault: Fault): void {
    this.active = this.active.filter((each) => each !== state.active);
    state.active = undefined;
    state.debounce.reset();
    this.#listener.cleared({ ...fault, causePresent: false });
  }
}
