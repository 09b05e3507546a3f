import type { Envelope } from "@cellwarden/proto";
import type { Core, Instant } from "./core.ts";

// After a stall, timers fire before sockets are read. A tick this late waits a moment, so that the core does not
// take for silence what is only waiting to be read.
const STALLED_MS = 100;
const READ_FIRST_MS = 10;

export interface Surroundings {
  /** For a core that judges the age of its inputs. Their sources must not wait too. */
  readonly readsFirst?: boolean;
  nowS(): number;
  send(envelope: Envelope): void;
  /** The core threw, and has been stopped. */
  fail(error: unknown): void;
}

export function instantAt(packS: number): Instant {
  return { packS, unixS: Date.now() / 1000 };
}

/** Drives a core in real time. */
export class LiveCore {
  readonly #core: Core;
  readonly #surroundings: Surroundings;
  #timer: NodeJS.Timeout | undefined;
  #tickedS = 0;
  #tickedMs = 0;
  #putOff: NodeJS.Timeout | undefined;

  constructor(core: Core, surroundings: Surroundings) {
    this.#core = core;
    this.#surroundings = surroundings;
  }

  start(): void {
    this.#timer = setInterval(() => this.#tickSoon(), this.#core.tickS * 1000);
    this.#tick();
  }

  finish(): void {
    this.#run(() => this.#core.finish?.(instantAt(this.#surroundings.nowS())) ?? []);
  }

  stop(): void {
    clearInterval(this.#timer);
    clearTimeout(this.#putOff);
    this.#timer = undefined;
  }

  deliver(envelope: Envelope): void {
    const packS = this.#surroundings.nowS();
    this.#run(() => this.#core.receive(envelope, instantAt(packS)));
    // A log that plays fast outruns the timer.
    if (packS - this.#tickedS > 2 * this.#core.tickS) this.#tickSoon();
  }

  overhear(envelope: Envelope): void {
    this.#run(() => this.#core.overhear?.(envelope, instantAt(this.#surroundings.nowS())) ?? []);
  }

  #tickSoon(): void {
    const isLate = performance.now() - this.#tickedMs > this.#core.tickS * 1000 + STALLED_MS;
    if (isLate && this.#surroundings.readsFirst)
      this.#putOff ??= setTimeout(() => this.#tick(), READ_FIRST_MS);
    else this.#tick();
  }

  #tick(): void {
    this.#putOff = undefined;
    this.#tickedMs = performance.now();
    this.#tickedS = this.#surroundings.nowS();
    this.#run(() => this.#core.tick(instantAt(this.#tickedS)));
  }

  #run(step: () => readonly Envelope[]): void {
    if (this.#timer === undefined) return;
    try {
      for (const envelope of step()) this.#surroundings.send(envelope);
    } catch (error) {
      this.stop();
      this.#surroundings.fail(error);
    }
  }
}
