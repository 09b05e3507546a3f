import { EVENT_CLASSES } from "./codes.ts";
import { Fragment } from "./fragment.ts";
import type { Outstation } from "./outstation.ts";
import { Selection } from "./selection.ts";

// No event is smaller, so this bounds how many one report can hold.
const LEAST_EVENT_BYTES = 7;

/** The unsolicited reports on one connection. The first is empty, and no events follow until it is confirmed. */
export class Reporter {
  readonly #outstation: Outstation;
  #sequence = 0;
  /** The outstation's restart that the master has confirmed. */
  #announced: number | undefined;
  #awaited: { readonly report: Fragment; readonly restarts: number; dueMs: number } | undefined;

  constructor(outstation: Outstation) {
    this.#outstation = outstation;
  }

  /** Whether events are on their way, which a read would deliver a second time. */
  isAwaitingEvents(nowMs: number): boolean {
    const awaited = this.#awaited;
    return awaited !== undefined && nowMs < awaited.dueMs && this.#hasWantedEvents(awaited.report);
  }

  /** A read takes over the events of a report that was not confirmed. */
  giveWay(): void {
    if (this.#awaited?.report.events.length) this.#awaited = undefined;
  }

  confirm(sequence: number): void {
    if (this.#awaited?.report.sequence !== sequence) return;
    this.#awaited.report.confirm();
    this.#announced = this.#awaited.restarts;
    this.#awaited = undefined;
  }

  /** The report that is due, if any. One with events is repeated byte for byte, so that the master can tell. */
  next(nowMs: number): Buffer | undefined {
    const { settings, restarts } = this.#outstation;
    const awaited = this.#awaited?.restarts === restarts ? this.#awaited : undefined;
    if (!settings.unsolicited || (awaited && nowMs < awaited.dueMs)) return undefined;
    const report = awaited && this.#hasWantedEvents(awaited.report) ? awaited.report : this.#compose(nowMs);
    this.#awaited = report && { report, restarts, dueMs: nowMs + 1000 * settings.confirmS };
    return report?.bytes;
  }

  #hasWantedEvents({ events }: Fragment): boolean {
    const { unsolicitedClasses } = this.#outstation;
    return events.length > 0 && events.every(({ eventClass }) => unsolicitedClasses.has(eventClass));
  }

  #compose(nowMs: number): Fragment | undefined {
    const { settings, restarts, unsolicitedClasses } = this.#outstation;
    const isAnnounced = this.#announced === restarts;
    const selection = new Selection(this.#outstation);
    const count = Math.floor(settings.fragmentBytes / LEAST_EVENT_BYTES);
    for (const eventClass of EVENT_CLASSES)
      if (isAnnounced && unsolicitedClasses.has(eventClass))
        selection.addClass(eventClass, { kind: "count", count });
    const items = selection.items();
    if (isAnnounced && items.length === 0) return undefined;
    return new Fragment(this.#outstation, "unsolicited", this.#sequence++, { items }, nowMs);
  }
}
