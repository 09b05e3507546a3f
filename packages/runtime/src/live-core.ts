import type { Envelope } from "@cellwarden/proto";
import type { Core, Instant } from "./core.ts";

export interface Surroundings {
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

  constructor(core: Core, surroundings: Surroundings) {
    this.#core = core;
    this.#surroundings = surroundings;
  }

  start(): void {
    this.#timer = setInterval(() => this.#tick(), this.#core.tickS * 1000);
    this.#tick();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  deliver(envelope: Envelope): void {
    const packS = this.#surroundings.nowS();
    this.#run(() => this.#core.receive(envelope, instantAt(packS)));
    // A log that plays fast outruns the timer.
    if (packS - this.#tickedS > 2 * this.#core.tickS) this.#tick();
  }

  #tick(): void {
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
