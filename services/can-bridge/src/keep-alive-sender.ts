import type { CanFrame } from "@cellwarden/can";
import type { KeepAlive } from "@cellwarden/can/isotp";

// Two senders of one id destroy each other's frames, so the car's own gets this long, and five periods, to speak.
const LISTEN_S = 1;

/** Repeats one frame that a pack needs to stay awake, unless its car is there to send it. */
export class KeepAliveSender {
  readonly #keepAlive: KeepAlive;
  readonly #listenS: number;
  #dueS: number | undefined;
  #sent = 0;

  constructor(keepAlive: KeepAlive) {
    this.#keepAlive = keepAlive;
    this.#listenS = Math.max(LISTEN_S, 5 * keepAlive.periodS);
  }

  next(nowS: number): CanFrame | undefined {
    const { periodS, frames } = this.#keepAlive;
    this.#dueS ??= nowS + this.#listenS;
    if (nowS < this.#dueS - periodS / 4) return undefined;
    // Frames that a stall has missed are not made up.
    this.#dueS = Math.max(this.#dueS + periodS, nowS + periodS / 2);
    return frames[this.#sent++ % frames.length];
  }

  /** Takes a frame that someone else sent with this id. */
  hear(_frame: CanFrame, nowS: number): undefined {
    this.#dueS = nowS + this.#listenS;
  }
}
