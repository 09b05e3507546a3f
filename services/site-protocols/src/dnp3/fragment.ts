import { CONTROL, FUNCTION } from "./codes.ts";
import { type Item, writeItems } from "./objects.ts";
import type { Outstation } from "./outstation.ts";
import type { Sample } from "./point.ts";
import { isEvent } from "./variations.ts";

export const RESPONSE_HEADER_BYTES = 4;

export interface Content {
  /** Those that the request gave rise to. */
  readonly indications?: number;
  /** They go first, and must fit. */
  readonly objects?: Buffer | undefined;
  readonly items?: readonly Item[];
}

/** One fragment of a response or an unsolicited report, and what its confirmation settles. */
export class Fragment {
  readonly bytes: Buffer;
  readonly sequence: number;
  readonly events: readonly Sample[];
  readonly needsConfirmation: boolean;
  /** What did not fit. */
  readonly rest: readonly Item[];
  readonly #outstation: Outstation;
  readonly #lostCount: number;
  readonly #tellsOfBroadcast: boolean;

  constructor(
    outstation: Outstation,
    kind: "first" | "further" | "unsolicited",
    sequence: number,
    { indications = 0, objects = Buffer.alloc(0), items = [] }: Content,
    nowMs: number,
  ) {
    const roomBytes = outstation.settings.fragmentBytes - RESPONSE_HEADER_BYTES - objects.length;
    const { bytes, count } = writeItems(items, roomBytes, outstation.clock);
    const isUnsolicited = kind === "unsolicited";
    this.#outstation = outstation;
    this.#lostCount = outstation.events.lostCount;
    this.#tellsOfBroadcast = outstation.broadcast === "to-be-confirmed";
    this.sequence = sequence & CONTROL.sequence;
    this.events = items
      .slice(0, count)
      .flatMap(({ sample, variation }) => (isEvent(variation) ? sample : []));
    // A report is one fragment, and leaves its other events to the next.
    this.rest = isUnsolicited ? [] : items.slice(count);
    this.needsConfirmation =
      isUnsolicited || this.events.length > 0 || this.rest.length > 0 || this.#tellsOfBroadcast;

    const control =
      (kind === "further" ? 0 : CONTROL.first) |
      (this.rest.length > 0 ? 0 : CONTROL.last) |
      (this.needsConfirmation ? CONTROL.confirm : 0) |
      (isUnsolicited ? CONTROL.unsolicited : 0);
    const header = Buffer.of(
      control | this.sequence,
      isUnsolicited ? FUNCTION.unsolicitedResponse : FUNCTION.response,
      0,
      0,
    );
    header.writeUInt16LE(indications | outstation.indications(this.events, nowMs), 2);
    this.bytes = Buffer.concat([header, objects, bytes]);
    if (outstation.broadcast === "plain") outstation.broadcast = undefined;
  }

  confirm(): void {
    this.#outstation.events.confirm(this.events, this.#lostCount);
    if (this.#tellsOfBroadcast) this.#outstation.broadcast = undefined;
  }
}
