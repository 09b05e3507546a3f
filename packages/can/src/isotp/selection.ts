import type { Selector } from "./diagnostics.ts";
import { startsWith } from "./joiner.ts";
import { isPending, type Question } from "./question.ts";

// ISO 14229 lets a pack keep a tester waiting for this long.
const LATEST_ANSWER_S = 5;

/**
 * Follows an exchange whose result does not name its cell: pick a cell, be told yes, ask, get the result. Only
 * these four, in this order and soon enough, give a cell's number.
 */
export class Selection {
  readonly #select: Selector;
  readonly #result: Question;
  #step: "none" | "picked" | "confirmed" | "asked" = "none";
  #number = -1;
  #pickedS = 0;
  /** When a pick was last sent or put off, until the pack has answered something. */
  #unansweredS = Number.NEGATIVE_INFINITY;

  constructor(select: Selector, result: Question) {
    this.#select = select;
    this.#result = result;
  }

  noteRequest(request: Uint8Array, timeS: number): void {
    const { ask } = this.#select;
    if (startsWith(request, this.#result.ask)) {
      this.#step = this.#step === "confirmed" ? "asked" : "none";
    } else if (startsWith(request, ask)) {
      const number = request[ask.length] ?? -1;
      // The next yes may be the late one for an earlier pick, and the pack may have been too busy for this one.
      const isAmbiguous = timeS - this.#unansweredS <= LATEST_ANSWER_S && number !== this.#number;
      this.#step = isAmbiguous ? "none" : "picked";
      this.#number = isAmbiguous ? -1 : number;
      this.#pickedS = this.#unansweredS = timeS;
    }
  }

  /** For the result of a whole exchange, the position of its cell among those that can be picked. */
  noteReply(reply: Uint8Array, timeS: number): number | undefined {
    const { answer, first, count, withinS } = this.#select;
    if (isPending(reply)) {
      if (Number.isFinite(this.#unansweredS)) this.#unansweredS = timeS;
      return undefined;
    }
    const step = this.#step;
    this.#unansweredS = Number.NEGATIVE_INFINITY;
    this.#step = step === "picked" && startsWith(reply, answer) ? "confirmed" : "none";
    if (step !== "asked" || !startsWith(reply, this.#result.answer)) return undefined;
    // Four frames lost in a row leave an exchange that looks whole, but takes as long as two.
    if (Math.abs(timeS - this.#pickedS) > withinS) return undefined;
    const position = this.#number - first;
    return position >= 0 && position < count ? position : undefined;
  }
}
