import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { CanFrame } from "@cellwarden/can";
import { monotonicS } from "@cellwarden/runtime";
import type { ClockIdentity } from "./bridge.ts";
import type { Link, Traffic } from "./link.ts";
import { type Slice, slicesOf } from "./log-slices.ts";

export interface Playback {
  /** Opens the log anew. */
  read(): AsyncIterable<CanFrame[]>;
  /** Log seconds in a real second; infinity plays as fast as NATS takes it. */
  readonly speed: number;
  readonly loop: boolean;
  /** Resolves once what was published has left, so that a fast log cannot fill the memory. */
  drain(): Promise<void>;
  /** The log has ended, or could not be read on. */
  onEnd(error?: unknown): void;
}

const SLICES_BETWEEN_DRAINS = 20;
const LOOP_GAP_S = 0.1;

/** Plays a recording. The pack's clock is the log's, so the decisions do not depend on the speed. */
export class LogLink implements Link {
  readonly clock: ClockIdentity;
  readonly #playback: Playback;
  readonly #stopping = new AbortController();
  #startedS: number | undefined;
  /** How far a fast log has taken the clock beyond its own rate. */
  #aheadS = 0;
  /** The clock waits here for the next slice, and runs free once there is none. */
  #nextS = 0;

  constructor(playback: Playback) {
    this.clock = { clockId: randomUUID(), clockRate: Math.min(1, playback.speed) };
    this.#playback = playback;
  }

  nowS(): number {
    return Math.min(this.#nextS, this.#elapsedS() * this.clock.clockRate + this.#aheadS);
  }

  /** Fails for a file that is no log. */
  async start(take: (traffic: Traffic) => void): Promise<void> {
    const slices = this.#slices();
    const first = await slices.next();
    this.#play(first.value, slices, take).then(
      () => this.#end(),
      (error) => this.#end(error),
    );
  }

  send(): number {
    return 0;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
  }

  /** From the clock's first reading. The services' clocks run from there and never wait, so a late log catches up. */
  #elapsedS(): number {
    this.#startedS ??= monotonicS();
    return monotonicS() - this.#startedS;
  }

  async *#slices(): AsyncGenerator<Slice, undefined> {
    let originS = 0;
    do {
      const startS = originS;
      for await (const slices of slicesOf(this.#playback.read())) {
        for (const { timeS, frames } of slices) {
          originS = startS + timeS + LOOP_GAP_S;
          yield { timeS: startS + timeS, frames };
        }
      }
    } while (this.#playback.loop);
  }

  async #play(
    first: Slice | undefined,
    rest: AsyncGenerator<Slice, undefined>,
    take: (traffic: Traffic) => void,
  ): Promise<void> {
    const { signal } = this.#stopping;
    let count = 0;
    try {
      for (let slice = first; slice && !signal.aborted; slice = (await rest.next()).value) {
        if (count++ % SLICES_BETWEEN_DRAINS === 0) await this.#playback.drain();
        this.#nextS = slice.timeS;
        const earlyS = slice.timeS / this.#playback.speed - this.#elapsedS();
        if (earlyS > 0.001) await sleep(earlyS * 1000, undefined, { signal });
        this.#aheadS = Math.max(this.#aheadS, slice.timeS - this.#elapsedS() * this.clock.clockRate);
        take({ frames: slice.frames });
      }
    } finally {
      await rest.return(undefined);
    }
  }

  #end(error?: unknown): void {
    this.#nextS = Number.POSITIVE_INFINITY;
    if (!this.#stopping.signal.aborted) this.#playback.onEnd(error);
  }
}
