import type { Dnp3Settings, Pack } from "@cellwarden/config";
import type { Snapshot } from "../snapshot.ts";
import { analogInputsOf } from "./analog-inputs.ts";
import { binaryInputs } from "./binary-inputs.ts";
import { type EventClass, FLAG, IIN } from "./codes.ts";
import { EventBuffer } from "./event-buffer.ts";
import { MasterClock } from "./master-clock.ts";
import { Point, type Sample } from "./point.ts";

/** One pack as DNP3 shows it: all that outlasts a connection. */
export class Outstation {
  readonly settings: Dnp3Settings;
  /** In the order of their indices. */
  readonly binaries: readonly Point[];
  readonly analogs: readonly Point[];
  readonly events: EventBuffer;
  readonly clock: MasterClock;
  /** The classes whose events the master wants without asking. */
  readonly unsolicitedClasses = new Set<EventClass>();
  restarts = 0;
  /** Until the master clears it. */
  showsRestart = true;
  /** A broadcast that the master has not been told of. */
  broadcast: "plain" | "to-be-confirmed" | undefined;
  hasHeardMaster = false;

  constructor(pack: Pack, settings: Dnp3Settings) {
    this.settings = settings;
    this.binaries = binaryInputs().map((definition) => new Point(definition));
    this.analogs = analogInputsOf(pack, settings.deadbands).map((definition) => new Point(definition));
    this.events = new EventBuffer(settings.eventsPerClass);
    this.clock = new MasterClock(settings.timeSyncS);
  }

  update(snapshot: Snapshot, nowMs: number): void {
    for (const point of [...this.binaries, ...this.analogs]) {
      // A master begins by reading everything, so until then a point's first value is no news.
      const isNews = this.hasHeardMaster || point.present.flags !== FLAG.restart;
      if (point.update(snapshot, nowMs) && isNews) this.events.add(point.present);
    }
  }

  /** Only the protocol starts again. The battery's services go on, and the events are kept. */
  restart(): void {
    this.restarts++;
    this.showsRestart = true;
    this.unsolicitedClasses.clear();
    this.clock.askAgain();
  }

  indications(carried: readonly Sample[], nowMs: number): number {
    return (
      this.events.indications(carried) |
      (this.broadcast ? IIN.broadcast : 0) |
      (this.clock.needsTime(nowMs) ? IIN.needTime : 0) |
      (this.showsRestart ? IIN.restart : 0)
    );
  }
}
