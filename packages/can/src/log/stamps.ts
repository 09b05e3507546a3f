import { roundToMicrosecond } from "./digits.ts";
import type { LogFrame, StampKind, TimeUnit } from "./log-format.ts";
import { judgeUnit } from "./time-unit.ts";

const PER_SECOND: Readonly<Record<TimeUnit, number>> = { s: 1, ms: 1e3, us: 1e6 };
const COUNTS_SAMPLE = 1000;
const GAPS_SAMPLE = 50;
const LONGEST_SAMPLE = 64_000;

/** Turns a log's stamps into seconds. Where the format leaves their meaning open, the first frames settle it. */
export class Stamps {
  /** The unit of stamps whose format does not fix one. */
  unit: TimeUnit | undefined;
  /** Another unit that would fit the traffic too. */
  rivalUnit: TimeUnit | undefined;
  areGaps = false;
  readonly #givenUnit: TimeUnit | undefined;
  #held: LogFrame[] | undefined = [];
  #sampleSize = COUNTS_SAMPLE;
  #sumS = 0;

  constructor(givenUnit: TimeUnit | undefined) {
    this.#givenUnit = givenUnit;
  }

  /** Holds frames back until there are enough to judge by, or the log ends. */
  convert(batch: LogFrame[], kind: StampKind, ended: boolean): LogFrame[] {
    const frames = this.#held?.concat(batch) ?? batch;
    if (this.#held) {
      this.#held = frames;
      if (frames.length === 0 || !this.#settle(frames, kind, ended)) return [];
      this.#held = undefined;
    }
    if (this.unit) for (const frame of frames) frame.timeS /= PER_SECOND[this.unit];
    if (this.areGaps) for (const frame of frames) this.#addUp(frame);
    return frames;
  }

  #settle(frames: readonly LogFrame[], kind: StampKind, ended: boolean): boolean {
    const sample = (size: number): LogFrame[] =>
      frames.slice(0, size).filter(({ timeS }) => !Number.isNaN(timeS));
    if (kind === "seconds") return true;
    if (kind === "seconds-or-gaps") {
      if (!ended && frames.length < GAPS_SAMPLE) return false;
      this.areGaps = looksLikeGaps(sample(GAPS_SAMPLE));
      return true;
    }
    this.unit = this.#givenUnit ?? (kind === "counts" ? undefined : kind);
    while (!this.unit && (ended || frames.length >= this.#sampleSize)) {
      const { unit, rival, wantsMore } = judgeUnit(sample(this.#sampleSize));
      const isAll = this.#sampleSize >= LONGEST_SAMPLE || (ended && this.#sampleSize >= frames.length);
      if (wantsMore && !isAll) this.#sampleSize *= 2;
      else [this.unit, this.rivalUnit] = [unit, rival];
    }
    return this.unit !== undefined;
  }

  #addUp(frame: LogFrame): void {
    if (Number.isNaN(frame.timeS)) return;
    this.#sumS = roundToMicrosecond(this.#sumS + frame.timeS);
    frame.timeS = this.#sumS;
  }
}

/** Times since the start keep growing, while gaps go down about as often as up. */
function looksLikeGaps(sample: readonly LogFrame[]): boolean {
  const rises = sample.filter(({ timeS }, index) => timeS > (sample[index - 1]?.timeS ?? timeS)).length;
  const falls = sample.filter(({ timeS }, index) => timeS < (sample[index - 1]?.timeS ?? timeS)).length;
  return falls > 0 && falls >= rises / 4;
}
