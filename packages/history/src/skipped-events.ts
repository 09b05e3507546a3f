import { Event } from "@cellwarden/proto";
import type { StreamRecord } from "@cellwarden/runtime";
import { tagOf } from "./event-cursor.ts";
import { MOST_LOST } from "./event-log.ts";
import type { Store, Stored } from "./store.ts";
import { recoveredSubject, streamOf, subjectsOf } from "./streams.ts";

/**
 * Finds the events that a fleet's copy has skipped. NATS resumes a copy by sequence number, and a gateway
 * uses its last numbers again after a power cut.
 */
export class SkippedEvents {
  readonly #gateway: Store;
  readonly #fleet: Store;
  readonly #packId: string;
  /** Up to this event of the gateway's, nothing is missing. */
  #checked: Stored<Event> | undefined;

  constructor(gateway: Store, fleet: Store, packId: string) {
    this.#gateway = gateway;
    this.#fleet = fleet;
    this.#packId = packId;
  }

  /** The records that make the copy whole. */
  async find(): Promise<StreamRecord[]> {
    const stream = streamOf(this.#packId, "events");
    // Those with a higher number are still on their way.
    const last = await this.#fleet.lastCopied(stream, subjectsOf(this.#packId, "events"));
    const held = Math.min(last, (await this.#gateway.info(stream))?.state.last_seq ?? 0);
    const checked = await this.#checkedSequence(stream);
    const after = checked ?? Math.max(0, held - MOST_LOST);
    if (held <= after) return [];
    const theirs = await this.#gateway.readAfter(stream, after, Event, Math.min(held - after, MOST_LOST));
    const newest = (await this.#fleet.info(stream))?.state.last_seq ?? 0;
    const from = Math.max(0, newest - (held - after) - 2 * MOST_LOST);
    const ours = await this.#fleet.readAfter(stream, from, Event);
    const tags = new Set(ours.map(({ message }) => tagOf(message)));
    // The fleet may keep its events for a shorter time, so what lies before its oldest is not missed.
    const oldestS = ours[0]?.message.unixS ?? Number.POSITIVE_INFINITY;
    const start = theirs.findIndex(({ message }) => checked !== undefined || message.unixS >= oldestS);
    this.#checked = theirs.at(-1) ?? this.#checked;
    return theirs
      .filter(
        ({ sequence, message }, at) =>
          start >= 0 && at >= start && sequence <= held && !tags.has(tagOf(message)),
      )
      .map(({ message }) => ({
        stream,
        subject: recoveredSubject(this.#packId),
        id: tagOf(message),
        data: Event.encode(message),
      }));
  }

  async #checkedSequence(stream: string): Promise<number | undefined> {
    const checked = this.#checked;
    const held = checked && (await this.#gateway.get(stream, { seq: checked.sequence }, Event));
    return held && tagOf(held.message) === tagOf(checked.message) ? checked.sequence : undefined;
  }
}
