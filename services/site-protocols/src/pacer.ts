import { messageOf } from "@cellwarden/input";
import type { Log } from "@cellwarden/runtime";

const SLICE_MS = 2;
/** Rest for this many times the work, which leaves clients a quarter of the process's time. */
const REST_FACTOR = 3;
// On a busy machine a slice can look long only because the process was not running.
const MAX_REST_MS = 200;

/** Runs clients' requests in short slices, so that no flood holds up a supervisor in the same process. */
export class Pacer {
  readonly #log: Log;
  readonly #jobs: (() => void)[] = [];
  #isActive = false;
  #workedMs = 0;

  constructor(log: Log) {
    this.#log = log;
  }

  /** Jobs run in order. Each server bounds how many of its own may wait. */
  add(job: () => void): void {
    this.#jobs.push(job);
    if (this.#isActive) return;
    this.#isActive = true;
    setImmediate(() => this.#work());
  }

  #work(): void {
    while (this.#workedMs < SLICE_MS) {
      const job = this.#jobs.shift();
      if (!job) {
        this.#isActive = false;
        return;
      }
      const startMs = performance.now();
      try {
        job();
      } catch (error) {
        this.#log.warn(`a request failed: ${messageOf(error)}`);
      }
      this.#workedMs += performance.now() - startMs;
    }
    setTimeout(() => this.#work(), Math.min(MAX_REST_MS, REST_FACTOR * this.#workedMs));
    this.#workedMs = 0;
  }
}
