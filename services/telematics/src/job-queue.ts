import { CallError } from "./call-error.ts";

/** Runs costly jobs one after another, with a bounded queue. */
export class JobQueue {
  readonly #maxWaiting: number;
  #waiting = 0;
  #last: Promise<unknown> = Promise.resolve();

  constructor(maxWaiting: number) {
    this.#maxWaiting = maxWaiting;
  }

  /** A job that cannot start `withinS` is dropped, since its caller has given up. */
  async run<T>(job: () => Promise<T>, withinS = Number.POSITIVE_INFINITY): Promise<T> {
    if (this.#waiting >= this.#maxWaiting) throw new CallError("too-many", "too many queries are waiting");
    const lateAtMs = performance.now() + withinS * 1000;
    const result = this.#last.then(() => {
      if (performance.now() > lateAtMs) throw new CallError("unanswered", "the query's turn came too late");
      return job();
    });
    this.#last = result.then(
      () => undefined,
      () => undefined,
    );
    this.#waiting++;
    try {
      return await result;
    } finally {
      this.#waiting--;
    }
  }
}
