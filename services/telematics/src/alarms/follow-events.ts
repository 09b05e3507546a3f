import { setTimeout as sleep } from "node:timers/promises";
import { type HistoryReader, HistoryUnavailable } from "@cellwarden/history";
import { InputError, messageOf } from "@cellwarden/input";
import type { StoredEvent } from "@cellwarden/proto";
import type { Log } from "@cellwarden/runtime";

const RETRY_MS = 1000;

export interface Follower {
  /** With no event, it brings the cursor of the present, for a first start. */
  take(stored: Pick<StoredEvent, "cursor" | "afterLoss"> & Partial<StoredEvent>): void;
  readonly log: Log;
  readonly signal: AbortSignal;
}

/** Hands over a pack's events after a cursor, or from now on, and outlasts any outage of their store. */
export async function followEvents(
  history: HistoryReader,
  packId: string,
  from: string | undefined,
  { take, log, signal }: Follower,
): Promise<void> {
  let cursor = from;
  while (!signal.aborted) {
    try {
      if (cursor === undefined) {
        cursor = (await history.events({ packId, newestFirst: true, pageSize: 1 })).endCursor;
        if (!signal.aborted) take({ cursor, afterLoss: from !== undefined });
      }
      for await (const stored of history.follow(packId, cursor, signal)) {
        cursor = stored.cursor;
        take(stored);
      }
    } catch (error) {
      if (error instanceof InputError) cursor = undefined;
      // The recorder has a fault of its own for an outage.
      if (!(signal.aborted || error instanceof HistoryUnavailable))
        log.warn(`alarms: cannot read the events of ${packId}: ${messageOf(error)}`);
      await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
