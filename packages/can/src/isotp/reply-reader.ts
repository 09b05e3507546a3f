import { type CanFrame, keyOf } from "../frame.ts";
import type { Quantity } from "../profile/quantity.ts";
import type { Diagnostics } from "./diagnostics.ts";
import { Joiner, startsWith } from "./joiner.ts";
import { readValues, type ValueSink } from "./reply-values.ts";
import type { ValueSettings } from "./schema.ts";
import { Selection } from "./selection.ts";

interface Plan {
  readonly answer: Uint8Array;
  readonly selection: Selection | undefined;
  readonly values: readonly ValueSettings[];
}

/** Reads some of a profile's quantities from a pack's diagnostic replies, whoever asked for them. */
export class ReplyReader {
  readonly #diagnostics: Diagnostics;
  readonly #plans: readonly Plan[];
  readonly #requests: Joiner;
  readonly #replies: Joiner;

  constructor(diagnostics: Diagnostics, wanted: readonly Quantity[]) {
    this.#diagnostics = diagnostics;
    this.#plans = diagnostics.requests.map((request) => ({
      answer: request.answer,
      selection: request.select && new Selection(request.select, request),
      values: request.values.filter(({ quantity }) => wanted.includes(quantity)),
    }));
    this.#requests = new Joiner(diagnostics.addresses !== undefined);
    this.#replies = new Joiner(diagnostics.addresses !== undefined);
  }

  /** Returns whether the frame was a diagnostic one. */
  read(frame: CanFrame, sink: ValueSink): boolean {
    const key = keyOf(frame);
    const isReply = key === this.#diagnostics.replyKey;
    if (!(isReply || this.#diagnostics.requestKeys.includes(key)) || frame.remote || frame.error)
      return false;
    if (isReply) this.#readReply(frame, sink);
    else this.#readRequest(frame);
    return true;
  }

  #readRequest({ data, timeS }: CanFrame): void {
    const { addresses } = this.#diagnostics;
    if (addresses && data[0] !== addresses.pack) return;
    const request = this.#requests.take(data, timeS);
    if (!request) return;
    // What follows belongs to a new reply, even if its first frames are lost and its numbers happen to fit.
    this.#replies.drop();
    for (const { selection } of this.#plans) selection?.noteRequest(request, timeS);
  }

  #readReply({ data, timeS }: CanFrame, sink: ValueSink): void {
    const reply = this.#replies.take(data, timeS);
    if (!reply) return;
    for (const { answer, selection, values } of this.#plans) {
      const page = selection ? selection.noteReply(reply, timeS) : 0;
      if (page === undefined || !startsWith(reply, answer)) continue;
      for (const settings of values) readValues(reply, settings, page, sink);
    }
  }
}
