import { InputError } from "@cellwarden/input";
import type { Event } from "@cellwarden/proto";
import type { Stored } from "./store.ts";
import { shortId } from "./stream-records.ts";

/**
 * A place in a pack's events. A power cut loses JetStream's last records and their numbers are used again,
 * so a cursor also says which event it follows.
 */
export interface Cursor {
  readonly streamId: string;
  readonly sequence: number;
  /** Absent where there was no event, and in the cursors of the first release. */
  readonly event?: { readonly unixMs: number; readonly tag: string } | undefined;
}

// A gateway with no battery in its clock starts again from the time that it last saved, which may be hourly.
const RESTORED_CLOCK_MS = 2 * 3_600_000;

const unixMsOf = ({ unixS }: Event): number => Math.max(0, Math.round(1000 * unixS)) || 0;

export const tagOf = ({ id, unixS, text }: Event): string => shortId(`${id} ${unixS} ${text}`).slice(0, 10);

export function cursorAt(streamId: string, { sequence, message }: Stored<Event>): Cursor {
  return { streamId, sequence, event: { unixMs: unixMsOf(message), tag: tagOf(message) } };
}

export function formatCursor({ streamId, sequence, event }: Cursor): string {
  return `${streamId}-${sequence}${event ? `-${event.unixMs}-${event.tag}` : ""}`;
}

export function parseCursor(text: string): Cursor {
  const [, streamId, sequence, unixMs, tag] =
    /^(\w*)-(\d{1,15})(?:-([\de+.]{1,24})-([\w-]{10}))?$/.exec(text) ?? [];
  if (streamId === undefined) throw new InputError("this is no cursor of ours");
  const event = tag === undefined ? undefined : { unixMs: Number(unixMs), tag };
  return { streamId, sequence: Number(sequence), event };
}

/**
 * The first of these events that a reader may not have seen, when the one at its cursor has been lost.
 * In doubt it is an earlier one, since a repeat does less harm than a gap.
 */
export function firstUnseen(events: readonly Stored<Event>[], { event: lost }: Cursor): number | undefined {
  if (!lost) return events[0]?.sequence;
  // The lost event's predecessor is the latest that is no later than it, even if the clock has been reset since.
  let seen = { sequence: 0, unixMs: -1 };
  for (const { sequence, message } of events) {
    const unixMs = unixMsOf(message);
    if (unixMs <= lost.unixMs && unixMs >= seen.unixMs) seen = { sequence, unixMs };
  }
  const isRecentCrash = (event: Event): boolean =>
    event.kind === "crashed" && lost.unixMs - unixMsOf(event) < RESTORED_CLOCK_MS;
  return events.find(({ sequence, message }) => sequence > seen.sequence || isRecentCrash(message))?.sequence;
}
