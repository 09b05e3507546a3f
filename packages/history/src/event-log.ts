import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@cellwarden/input";
import { Event, type EventPage, type EventQuery, type StoredEvent } from "@cellwarden/proto";
import { checkPackId, checkQuery, tokenOf } from "./query.ts";
import { HistoryUnavailable, type Store, type Stored } from "./store.ts";
import { streamOf } from "./streams.ts";

/** What a pack's stream of events holds. */
interface Extent {
  /** Differs for a stream that was made anew; empty while there is none. */
  readonly id: string;
  readonly first: number;
  readonly last: number;
}

/** The cursor before the oldest event that is kept. */
export const OLDEST = "oldest";

const BATCH = 100;
const POLL_MS = 200;

const cursorOf = ({ id }: Extent, sequence: number): string => `${id}-${sequence}`;

/** Reads events by their sequence numbers, so a reader holds nothing on the server and a slow one no buffer. */
export class EventLog {
  readonly #store: Store;
  readonly #polls = new Map<string, Promise<Extent | undefined>>();

  constructor(store: Store) {
    this.#store = store;
  }

  async page(query: EventQuery): Promise<EventPage> {
    const { packId, fromS, toS, size, token } = checkQuery(query);
    const extent = await this.#extent(packId);
    const direction = query.newestFirst ? -1 : 1;
    const [resume = query.newestFirst ? extent.last : extent.first] = token.map(Math.trunc);
    const page: EventPage = { events: [], nextPageToken: "", endCursor: cursorOf(extent, extent.last) };
    let next = query.newestFirst ? Math.min(resume, extent.last) : Math.max(resume, extent.first);
    for (; next >= extent.first && next <= extent.last; next += direction * BATCH) {
      for (const { sequence, message } of await this.#batch(packId, extent, next, direction)) {
        if (message.unixS < fromS || message.unixS >= toS) continue;
        if (page.events.length === size) return { ...page, nextPageToken: tokenOf(sequence) };
        page.events.push({ cursor: cursorOf(extent, sequence), event: message, afterLoss: false });
      }
    }
    return page;
  }

  async *follow(packId: string, cursor: string, signal: AbortSignal): AsyncGenerator<StoredEvent> {
    checkPackId(packId);
    const given = /^(\w*)-(\d{1,15})$/.exec(cursor);
    if (!given && cursor !== "" && cursor !== OLDEST) throw new InputError("this is no cursor of ours");
    let extent = await this.#extent(packId);
    let id = given?.[1] ?? extent.id;
    let done = given ? Number(given[2]) : cursor === OLDEST ? extent.first - 1 : extent.last;
    let afterLoss = false;
    while (!signal.aborted) {
      if (extent.id !== id && extent.id !== "") {
        afterLoss ||= id !== "";
        [id, done] = [extent.id, 0];
      }
      const start = Math.max(done + 1, extent.first);
      const found = await this.#batch(packId, extent, start, 1).catch(ignoreOutage);
      for (const { sequence, message } of found ?? []) {
        if (signal.aborted) return;
        yield {
          cursor: cursorOf(extent, sequence),
          event: message,
          afterLoss: afterLoss || sequence > done + 1,
        };
        [done, afterLoss] = [sequence, false];
      }
      if (found && start + BATCH <= extent.last) {
        afterLoss ||= done < start + BATCH - 1;
        done = start + BATCH - 1;
      } else extent = (await this.#poll(packId)) ?? extent;
    }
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
    if (!info) return { id: "", first: 1, last: 0 };
    return {
      id: info.config.description ?? "",
      first: Math.max(1, info.state.first_seq),
      last: info.state.last_seq,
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
