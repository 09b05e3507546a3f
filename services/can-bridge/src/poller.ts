import { type CanFrame, keyOf } from "@cellwarden/can";
import {
  type Diagnostics,
  isPending,
  isRefusal,
  Joiner,
  type Question,
  startsWith,
} from "@cellwarden/can/isotp";

// A tester that was there before us gets this long to show itself.
const LISTEN_S = 2;
// For an answer's next frame, and for an answer that the pack has put off, as ISO 15765-2 and ISO 14229 allow.
const FRAME_TIMEOUT_S = 1;
const PENDING_TIMEOUT_S = 5;
// A pack that puts an answer off for ever must not stop the other requests.
const LONGEST_ANSWER_S = 30;

interface Open {
  readonly question: Question;
  readonly askedS: number;
  timeoutS: number;
}

/** Asks a pack the profile's requests in turn, one at a time, and gives way to any other tester. */
export class Poller {
  readonly #diagnostics: Diagnostics;
  readonly #periodS: number;
  readonly #backOffS: number;
  readonly #replies: Joiner;
  #open: Open | undefined;
  /** The request that we last gave up on, whose late answer is no sign of another tester. */
  #abandoned: Question | undefined;
  #position = 0;
  #roundDueS = 0;
  #quietUntilS: number | undefined;

  constructor(diagnostics: Diagnostics, periodS: number, backOffS: number) {
    this.#diagnostics = diagnostics;
    this.#periodS = periodS;
    this.#backOffS = backOffS;
    this.#replies = new Joiner(diagnostics.addresses !== undefined);
  }

  /** The request that is due now, if any. */
  next(nowS: number): CanFrame | undefined {
    this.#quietUntilS ??= nowS + LISTEN_S;
    const open = this.#open;
    if (open && nowS > Math.min(open.timeoutS, open.askedS + LONGEST_ANSWER_S)) {
      this.#abandoned = open.question;
      this.#pause(nowS + this.#diagnostics.gapS);
    }
    const { round } = this.#diagnostics;
    const question = round[this.#position];
    if (!question || this.#open || nowS < this.#quietUntilS) return undefined;
    if (this.#position === 0) {
      if (nowS < this.#roundDueS) return undefined;
      this.#roundDueS = nowS + this.#periodS;
    }
    this.#position = (this.#position + 1) % round.length;
    this.#open = { question, askedS: nowS, timeoutS: nowS + FRAME_TIMEOUT_S };
    this.#replies.drop();
    return question.frame;
  }

  /** Takes a frame that someone else sent on a diagnostic id. Returns the flow control, if the pack waits for ours. */
  hear(frame: CanFrame, nowS: number): CanFrame | undefined {
    const { data, timeS } = frame;
    const { replyKey, addresses, flowControl, gapS } = this.#diagnostics;
    if (keyOf(frame) !== replyKey || (addresses && data[0] !== addresses.tester))
      return void this.#pause(nowS + this.#backOffS);
    const reply = this.#replies.take(data, timeS);
    const { begun } = this.#replies;
    const open = this.#open;
    if (begun && !(open && answers(begun, open.question))) {
      // A tester may ask on an id that the profile does not know, and then only the answer gives it away.
      if (!(this.#abandoned && answers(begun, this.#abandoned))) this.#pause(nowS + this.#backOffS);
      return undefined;
    }
    if (!open) {
      // The rest of an answer that we gave up on is still coming.
      this.#pause(nowS + gapS);
      return undefined;
    }
    if (!reply) open.timeoutS = nowS + FRAME_TIMEOUT_S;
    else if (isPending(reply)) open.timeoutS = nowS + PENDING_TIMEOUT_S;
    else if (answers(reply, open.question)) this.#pause(nowS + gapS);
    return begun && !reply ? flowControl : undefined;
  }

  #pause(untilS: number): void {
    this.#open = undefined;
    this.#quietUntilS = Math.max(untilS, this.#quietUntilS ?? 0);
  }
}

/** The first frame of a long answer may hold less than the request that it repeats. */
function answers(start: Uint8Array, question: Question): boolean {
  return startsWith(start, question.answer.subarray(0, start.length)) || isRefusal(start, question);
}
