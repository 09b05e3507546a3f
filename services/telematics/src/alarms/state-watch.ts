import type { PackState } from "@cellwarden/proto";
import { livePart } from "@cellwarden/view";
import { type Alarm, alarmFor, followUpOf, raisedAlarm } from "./alarm.ts";

// The record of events has them in order, so it gets this long to bring a fault first.
const RECORD_FIRST_S = 5;
// A supervisor that is merely started again reports its own trip.
const SILENT_AFTER_S = 30;

/** Finds in a pack's state what no event would bring: faults while nothing is recorded, and a dead supervisor. */
export class StateWatch {
  #shownSinceS = new Map<string, number>();
  #silentSinceS: number | undefined;
  #silence: Alarm | undefined;

  /** An alarm is returned for as long as its cause shows. */
  look(state: PackState, nowS: number): Alarm[] {
    const supervisor = livePart(state, "supervisor");
    if (!supervisor) return this.#silent(state, nowS);
    const ended = this.#silence ? [followUpOf(this.#silence, "ended", state.unixS)] : [];
    this.#silence = this.#silentSinceS = undefined;
    const alarms = supervisor.faults.map((fault) => raisedAlarm(state.pack, fault));
    const sinceS = ({ id }: Alarm): number => this.#shownSinceS.get(id) ?? nowS;
    this.#shownSinceS = new Map(alarms.map((alarm) => [alarm.id, sinceS(alarm)]));
    return [...ended, ...alarms.filter((alarm) => nowS - sinceS(alarm) >= RECORD_FIRST_S)];
  }

  #silent({ pack, unixS }: PackState, nowS: number): Alarm[] {
    this.#silentSinceS ??= nowS;
    if (nowS - this.#silentSinceS < SILENT_AFTER_S) return [];
    this.#silence ??= alarmFor(pack, {
      id: `${pack.id}-supervisor-silent-${Math.round(unixS * 1000)}`,
      kind: "raised",
      severity: "critical",
      code: "supervisor-silent",
      summary: "The pack's supervisor is not heard",
      detail: `nothing has come from it for ${SILENT_AFTER_S} s, so no fault can be reported`,
      advice: "Check that the supervisor and NATS are running. Contactors open by themselves without them.",
      unixS,
    });
    return [this.#silence];
  }
}
