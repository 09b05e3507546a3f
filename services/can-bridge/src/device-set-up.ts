import type { CanFrame } from "@cellwarden/can";
import type { SetUpStep } from "@cellwarden/can/commands";

const ANSWER_S = 0.5;
// After a failure the device gets a pause, so that one that never answers does not fill the bus.
const RETRY_S = 1;

/** Makes a device's set-up writes in turn, and believes each only when the expected frame comes back. */
export class DeviceSetUp {
  readonly #steps: readonly SetUpStep[];
  readonly #leaseMs: number;
  readonly #counters = new Map<unknown, number>();
  #position = 0;
  #askedS: number | undefined;
  #dueS = Number.NEGATIVE_INFINITY;
  /** What the open step has heard in place of its answer. */
  #mismatch: string | undefined;
  #failure: string | undefined;

  constructor(steps: readonly SetUpStep[], leaseMs: number) {
    this.#steps = steps;
    this.#leaseMs = leaseMs;
  }

  get isDone(): boolean {
    return this.#position === this.#steps.length;
  }

  /** Why it is not done. */
  get problem(): string | undefined {
    return this.isDone ? undefined : (this.#failure ?? "its set-up has not finished");
  }

  restart(): void {
    this.#position = 0;
    this.#askedS = undefined;
  }

  /** The write that is due now, if any. */
  next(nowS: number): CanFrame | undefined {
    const step = this.#steps[this.#position];
    if (!step || nowS < this.#dueS) return undefined;
    if (this.#askedS === undefined) {
      const counter = this.#counters.get(step.send.entry) ?? 0;
      this.#counters.set(step.send.entry, counter + 1);
      this.#askedS = nowS;
      this.#mismatch = undefined;
      return step.send.write({}, this.#leaseMs, counter, nowS);
    }
    if (nowS - this.#askedS <= ANSWER_S + (step.expect.entry.periodS ?? 0)) return undefined;
    const cause = this.#mismatch ? `a wrong answer: ${this.#mismatch}` : "no answer";
    this.#failure = `the step "${step.name}" got ${cause}`;
    this.#dueS = nowS + RETRY_S;
    this.restart();
    return undefined;
  }

  /** A wrong answer does not end the wait, since a frame that the device repeats may have crossed our write. */
  hear(frame: CanFrame): void {
    const step = this.#steps[this.#position];
    if (this.#askedS === undefined || frame.timeS < this.#askedS || !step?.expect.isMessage(frame)) return;
    this.#mismatch = step.expect.mismatch(frame, this.#leaseMs);
    if (this.#mismatch) return;
    this.#position++;
    this.#askedS = undefined;
    if (this.isDone) this.#failure = undefined;
  }
}
