import type { Fault, Request, Result } from "@cellwarden/proto";
import { type Measurements, readsOpen } from "./measurements.ts";
import type { Sequencer } from "./sequencer.ts";

export type Answer = (request: Request, result: Result, reason: string) => void;

// Long enough that a close request, sent before the open was seen, cannot undo it.
const OPEN_HOLDS_S = 2;
// How long open contactors have to read open before the request counts as failed.
const CONFIRM_S = 1;
const MAX_WAITING = 64;

/** A stamp far in the future is from another clock, so such a request counts as expired too. */
export function hasExpired({ stampS, ttlS }: Request, nowS: number): boolean {
  return !(Math.abs(nowS - stampS) <= ttlS);
}

const describe = ({ code, detail }: Fault): string => `fault ${code}: ${detail}`;

/** Decides among those who ask for the contactors: a critical fault or a stop beats all, and open beats close. */
export class Arbiter {
  readonly #sequencer: Sequencer;
  readonly #answer: Answer;
  /** Until when each requester holds the contactors open. */
  readonly #holds = new Map<string, number>();
  /** Requests to close that wait while closing is inhibited, and those that are being carried out. */
  #waiting: Request[] = [];
  #closing: Request[] = [];
  #opening: Request[] = [];
  #notOpenS = 0;

  constructor(sequencer: Sequencer, answer: Answer) {
    this.#sequencer = sequencer;
    this.#answer = answer;
  }

  /** Who holds the contactors open against this requester, in words. */
  heldOpen(nowS: number, against?: string): string | undefined {
    const holder = [...this.#holds].find(([requester, untilS]) => untilS > nowS && requester !== against);
    return holder && `${holder[0]} asks for open contactors, and open beats close`;
  }

  close(request: Request, nowS: number): void {
    const held = this.heldOpen(nowS, request.requester);
    if (held) this.#answer(request, "refused", held);
    else if (this.#waiting.length + this.#closing.length >= MAX_WAITING) {
      this.#answer(request, "refused", "too many requests are waiting");
    } else {
      if (this.#sequencer.phase === "open") this.#sequencer.window.forget();
      this.#waiting.push(request);
    }
  }

  open(request: Request, nowS: number): void {
    this.holdOpen(request.requester, nowS + OPEN_HOLDS_S, nowS);
    this.#cancelCloses(`${request.requester} asked to ${request.action}`);
    this.#sequencer.open(nowS, request.action === "stop");
    this.#notOpenS = nowS;
    this.#opening.push(request);
  }

  /** Refuses everyone else's close until `untilS`. */
  holdOpen(requester: string, untilS: number, nowS: number): void {
    for (const [other, otherUntilS] of this.#holds) if (otherUntilS <= nowS) this.#holds.delete(other);
    this.#holds.set(requester, untilS);
  }

  /** Before the sequencer's step, so that nothing closes in the step in which a fault appears. `bar` forbids every close. */
  decide(
    measurements: Measurements,
    critical: Fault | undefined,
    isUrgent: boolean,
    bar: string | undefined,
  ): void {
    const { nowS } = measurements;
    const sequencer = this.#sequencer;
    if (critical) {
      this.#cancelCloses(describe(critical));
      sequencer.open(nowS, isUrgent);
    }
    // Until the bridge has said whether the hardware is real, a record may yet turn out to count.
    if (bar && measurements.isSimulated !== undefined) this.#answerAll(this.#waiting, "refused", bar);
    if (this.#waiting.length === 0) return;
    const isUnderWay = sequencer.phase !== "open" && sequencer.phase !== "opening";
    const closeInhibit = bar ?? (isUnderWay ? undefined : sequencer.askToClose(measurements));
    for (const request of this.#waiting.splice(0)) {
      if (hasExpired(request, nowS)) {
        this.#answer(request, "expired", closeInhibit ?? "the pack was not ready in time");
      } else (closeInhibit === undefined ? this.#closing : this.#waiting).push(request);
    }
    if (!isUnderWay && this.#closing.length > 0) sequencer.close(measurements);
  }

  /** A close waits for the link only for as long as its request lasts. Returns the reason when that ends. */
  withdrawOverdue(measurements: Measurements): string | undefined {
    const { nowS } = measurements;
    const wait = this.#sequencer.phase === "resting" ? this.#sequencer.joinWait(measurements) : undefined;
    if (!wait || !this.#closing.every((request) => hasExpired(request, nowS))) return undefined;
    this.#answerAll(this.#closing, "expired", wait.reason);
    this.#sequencer.open(nowS, false);
    return wait.reason;
  }

  /** After the sequencer's step: answers the requests that have come to an end. */
  answerFinished(measurements: Measurements, critical: Fault | undefined): void {
    const { nowS } = measurements;
    const { phase } = this.#sequencer;
    if (critical) this.#cancelCloses(describe(critical));
    if (phase === "closed") this.#answerAll(this.#closing, "done", "the contactors are closed");
    if (phase === "opening") this.#notOpenS = nowS;
    else if (this.#opening.length > 0) {
      if (readsOpen(measurements)) this.#answerAll(this.#opening, "done", "the contactors are open");
      else if (nowS - this.#notOpenS > CONFIRM_S) {
        const problem = measurements.controller
          ? "a contactor still reads closed"
          : "there is no fresh feedback";
        this.#answerAll(this.#opening, "failed", `commanded open, but ${problem}`);
      }
    }
  }

  #cancelCloses(reason: string): void {
    this.#answerAll(this.#waiting, "refused", reason);
    this.#answerAll(this.#closing, "failed", reason);
  }

  #answerAll(requests: Request[], result: Result, reason: string): void {
    if (requests.length > 0) for (const request of requests.splice(0)) this.#answer(request, result, reason);
  }
}
