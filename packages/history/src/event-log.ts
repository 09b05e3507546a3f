import { setTimeout as sleep } from "node:timers/promises";
import { Event, type EventPage, type EventQuery, type StoredEvent } from "@cellwarden/proto";
import { type Cursor, cursorAt, firstUnseen, formatCursor, parseCursor, tagOf } from "./event-cursor.ts";
import { searchOf } from "./event-search.ts";
import { checkPackId, checkQuery, tokenOf } from "./query.ts";
import { HistoryUnavailable, type Store, type Stored } from "./store.ts";
import { streamOf } from "./streams.ts";

/** What a pack's stream of events holds. */
interface Extent {
  /** Differs for a stream that was made anew; empty while there is none. */
  readonly id: string;
  readonly first: number;
  readonly last: number;
  /** When the last was stored. Unlike its number, this is not used again. */
  readonly lastStamp: string;
}

/** The cursor before the oldest event that is kept. */
export const OLDEST = "oldest";

const BATCH = 100;
const POLL_MS = 200;
/** A search that finds little ends its page after this many events, so that it stays quick. */
const MOST_SEARCHED = 10_000;
/** More events than a power cut can take. */
export const MOST_LOST = 1000;

/** Reads events by their sequence numbers, so a reader holds nothing on the server and a slow one no buffer. */
export class EventLog {
  readonly #store: Store;
  readonly #polls = new Map<string, Promise<Extent | undefined>>();

  constructor(store: Store) {
    this.#store = store;
  }

  async page(query: EventQuery): Promise<EventPage> {
    const { packId, fromS, toS, size, token } = checkQuery(query);
    const matches = searchOf(query);
    const extent = await this.#extent(packId);
    const direction = query.newestFirst ? -1 : 1;
    const [resume = query.newestFirst ? extent.last : extent.first] = token.map(Math.trunc);
    const endCursor = formatCursor(await this.#end(packId, extent));
    const page: EventPage = { events: [], nextPageToken: "", endCursor };
    const start = query.newestFirst ? Math.min(resume, extent.last) : Math.max(resume, extent.first);
    const isSearch = query.search !== "" || query.kinds.length > 0;
    for (let next = start; next >= extent.first && next <= extent.last; next += direction * BATCH) {
      if (isSearch && Math.abs(next - start) >= MOST_SEARCHED)
        return { ...page, nextPageToken: tokenOf(next) };
      for (const stored of await this.#batch(packId, extent, next, direction)) {
        const { sequence, message } = stored;
        if (message.unixS < fromS || message.unixS >= toS || !matches(message)) continue;
        if (page.events.length === size) return { ...page, nextPageToken: tokenOf(sequence) };
        page.events.push({
          cursor: formatCursor(cursorAt(extent.id, stored)),
          event: message,
          afterLoss: false,
        });
      }
    }
    return page;
  }

  async *follow(packId: string, cursor: string, signal: AbortSignal): AsyncGenerator<StoredEvent> {
    checkPackId(packId);
    const given = cursor === "" || cursor === OLDEST ? undefined : parseCursor(cursor);
    let extent = await this.#extent(packId);
    let place: Cursor =
      given ??
      (cursor === OLDEST
        ? { streamId: extent.id, sequence: extent.first - 1 }
        : await this.#end(packId, extent));
    let done = place.sequence;
    let [afterLoss, checkedStamp] = [false, ""];
    while (!signal.aborted) {
      if (extent.id !== place.streamId && extent.id !== "") {
        afterLoss ||= place.streamId !== "";
        [place, done] = [{ streamId: extent.id, sequence: 0 }, 0];
      }
      const checked =
        extent.lastStamp === checkedStamp
          ? place
          : await this.#check(packId, extent, place).catch(ignoreOutage);
      if (checked) checkedStamp = extent.lastStamp;
      if (checked && checked !== place) [place, done, afterLoss] = [checked, checked.sequence, true];
      const start = Math.max(done + 1, extent.first);
      const found = checked && (await this.#batch(packId, extent, start, 1).catch(ignoreOutage));
      for (const stored of found ?? []) {
        if (signal.aborted) return;
        place = cursorAt(extent.id, stored);
        yield {
          cursor: formatCursor(place),
          event: stored.message,
          afterLoss: afterLoss || stored.sequence > done + 1,
        };
        [done, afterLoss] = [stored.sequence, false];
      }
      if (found && start + BATCH <= extent.last) {
        afterLoss ||= done < start + BATCH - 1;
        done = start + BATCH - 1;
      } else extent = (await this.#poll(packId)) ?? extent;
    }
  }

  /** The same place if the stream still has its event, and otherwise the one from which to go on. */
  async #check(packId: string, extent: Extent, place: Cursor): Promise<Cursor> {
    const { sequence, event } = place;
    if (extent.id === "" || sequence < extent.first) return place;
    const stream = streamOf(packId, "events");
    if (sequence <= extent.last) {
      const held = event && (await this.#store.get(stream, { seq: sequence }, Event));
      if (!held || tagOf(held.message) === event.tag) return place;
    }
    const last = Math.min(sequence, extent.last);
    const after = Math.max(0, last - MOST_LOST);
    const events = await this.#store.readAfter(stream, after, Event, last - after);
    const next = Math.min(firstUnseen(events, place) ?? last + 1, sequence);
    const before = events.find((each) => each.sequence === next - 1);
    return before ? cursorAt(extent.id, before) : { streamId: extent.id, sequence: next - 1 };
  }

  async #end(packId: string, extent: Extent): Promise<Cursor> {
    const [last] = await this.#batch(packId, extent, extent.last, 1);
    return last ? cursorAt(extent.id, last) : { streamId: extent.id, sequence: extent.last };
  }

  async #batch(
    packId: string,
    { first, last }: Extent,
    start: number,
    direction: number,
  ): Promise<Stored<Event>[]> {
    const sequences = Array.from({ length: BATCH }, (_, at) => start + direction * at);
    const held = sequences.filter((seq) => seq >= first && seq <= last);
    const found = await Promise.all(
      held.map((seq) => this.#store.get(streamOf(packId, "events"), { seq }, Event)),
    );
    return found.filter((each) => each !== undefined);
  }

  async #extent(packId: string): Promise<Extent> {
    const info = await this.#store.info(streamOf(packId, "events"));
    if (!info) return { id: "", first: 1, last: 0, lastStamp: "" };
    return {
      id: info.config.description ?? "",
      first: Math.max(1, info.state.first_seq),
      last: info.state.last_seq,
      lastStamp: info.state.last_ts,
    };
  }

  // All who follow a pack share one question to the server.
  #poll(packId: string): Promise<Extent | undefined> {
    const poll =
      this.#polls.get(packId) ??
      sleep(POLL_MS)
        .then(() => this.#extent(packId))
        .catch(ignoreOutage)
        .finally(() => this.#polls.delete(packId));
    this.#polls.set(packId, poll);
    return poll;
  }
}

function ignoreOutage(error: unknown): undefined {
  if (error instanceof HistoryUnavailable) return undefined;
  throw error;
}
