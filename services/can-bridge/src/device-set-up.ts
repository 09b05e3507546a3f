import type { CanFrame } from "@cellwarden/can";
import type { SetUpStep } from "@cellwarden/can/commands";

const ANSWER_S = 0.5;
// After a failure the device gets a pause, so that one that never answers does not fill the bus.
const RETRY_S = 1;
const REPEAT_S = 5;

/** Makes a device's set-up writes in turn, and believes each only when the expected frame comes back. */
export class DeviceSetUp {
  readonly #steps: readonly SetUpStep[];
  readonly #leaseMs: number;
  readonly #counters = new Map<unknown, number>();
  /** The steps that are left of this round. */
  #open: SetUpStep[];
  #isDone = false;
  #askedS: number | undefined;
  #dueS = Number.NEGATIVE_INFINITY;
  /** What the open step has heard in place of its answer. */
  #mismatch: string | undefined;
  #failure: string | undefined;

  constructor(steps: readonly SetUpStep[], leaseMs: number) {
    this.#steps = steps;
    this.#open = [...steps];
    this.#leaseMs = leaseMs;
  }

  get isDone(): boolean {
    return this.#isDone;
  }

  /** Why it is not done. */
  get problem(): string | undefined {
    return this.isDone ? undefined : (this.#failure ?? "its set-up has not finished");
  }

  restart(): void {
    this.#open = [...this.#steps];
    this.#isDone = false;
    this.#dueS = Number.NEGATIVE_INFINITY;
    this.#askedS = undefined;
  }

  /** The write that is due now, if any. */
  next(nowS: number): CanFrame | undefined {
    const [step] = this.#open;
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
    this.restart();
    this.#dueS = nowS + RETRY_S;
    return undefined;
  }

  /** A wrong answer does not end the wait, since a frame that the device repeats may have crossed our write. */
  hear(frame: CanFrame): void {
    const [step] = this.#open;
    if (this.#askedS === undefined || frame.timeS < this.#askedS || !step?.expect.isMessage(frame)) return;
    this.#mismatch = step.expect.mismatch(frame, this.#leaseMs);
    if (this.#mismatch) return;
    this.#open.shift();
    this.#askedS = undefined;
    if (this.#open.length > 0) return;
    this.#isDone = true;
    this.#failure = undefined;
    this.#open = this.#steps.filter(({ repeat }) => repeat);
    this.#dueS = frame.timeS + REPEAT_S;
  }
}
