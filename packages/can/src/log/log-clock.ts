import type { CanFrame } from "../frame.ts";
import { roundToMicrosecond } from "./digits.ts";

/** About the pace of a vehicle's powertrain bus. */
const NOMINAL_SPACING_S = 0.001;
/** Loggers reorder frames, and buses pause, by less than this. A greater step needs a second frame to agree. */
const ORDINARY_STEP_S = 1;
/** With no next frame to confirm it, a pause up to this long is accepted at once. */
const UNCONFIRMED_PAUSE_S = 60;
/** A greater step forward means that the logger's clock was set. */
const LONGEST_PAUSE_S = 86_400;

/** Turns a log's times into a clock that starts at 0 and never runs back. docs/can-logs.md states the rules. */
export class LogClock {
  readonly #spacingS: number;
  #nowS = Number.NaN;
  /** The log's time when this clock read 0. */
  #originS = Number.NaN;
  #originBeforeRestartS = Number.NaN;
  /** The latest time that was accepted, and the last one if it was rejected. */
  #latestS = Number.NaN;
  #rejectedS = Number.NaN;

  /** `spacingS` is the time given to each frame that has none. */
  constructor(spacingS: number = NOMINAL_SPACING_S) {
    this.#spacingS = spacingS;
  }

  /** Replaces the time of each frame in a batch with this clock's. */
  restamp(frames: readonly CanFrame[]): void {
    for (let index = 0; index < frames.length; index++) {
      const frame = frames[index] as CanFrame;
      frame.timeS = this.stamp(frame, frames[index + 1]);
    }
  }

  /** The time of a frame. Give the `next` frame where it is known: it tells a corrupt stamp from a pause. */
  stamp({ timeS }: CanFrame, next?: CanFrame): number {
    if (Number.isNaN(this.#nowS)) this.#nowS = 0;
    else if (!Number.isFinite(timeS)) this.#nowS = roundToMicrosecond(this.#nowS + this.#spacingS);
    if (!Number.isFinite(timeS)) return this.#nowS;

    const stepS = timeS - this.#latestS;
    if (Math.abs(stepS) <= ORDINARY_STEP_S) this.#latestS = Math.max(timeS, this.#latestS);
    else if (Number.isNaN(stepS) || this.#isPlausibleJump(timeS, next?.timeS ?? Number.NaN))
      this.#jumpTo(timeS);
    else {
      this.#rejectedS = timeS;
      return this.#nowS;
    }
    this.#rejectedS = Number.NaN;
    this.#nowS = Math.max(this.#nowS, roundToMicrosecond(timeS - this.#originS));
    return this.#nowS;
  }

  #isPlausibleJump(timeS: number, nextS: number): boolean {
    if (Number.isFinite(nextS)) return Math.abs(nextS - timeS) < Math.abs(nextS - this.#latestS);
    const stepS = timeS - this.#latestS;
    return (stepS > 0 && stepS <= UNCONFIRMED_PAUSE_S) || Math.abs(timeS - this.#rejectedS) < Math.abs(stepS);
  }

  #jumpTo(timeS: number): void {
    const stepS = timeS - this.#latestS;
    const originS = this.#originS;
    this.#latestS = timeS;
    // After a run of late or corrupt stamps, the log takes up its former time again.
    if (Math.abs(timeS - this.#originBeforeRestartS - this.#nowS) <= ORDINARY_STEP_S) {
      this.#originS = this.#originBeforeRestartS;
    } else if (stepS > 0 && stepS <= LONGEST_PAUSE_S) return;
    else this.#originS = timeS - this.#nowS;
    this.#originBeforeRestartS = originS;
  }
}
