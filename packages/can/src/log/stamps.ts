import { frameKey } from "../frame.ts";
import { roundToMicrosecond } from "./digits.ts";
import type { LogFrame, StampKind } from "./log-format.ts";

export const TIME_UNITS = ["s", "ms", "us"] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

const PER_SECOND: Readonly<Record<TimeUnit, number>> = { s: 1, ms: 1e3, us: 1e6 };
const SAMPLE_FRAMES: Readonly<Record<StampKind, number>> = {
  seconds: 0,
  counts: 1000,
  "seconds-or-gaps": 50,
};
const MIN_REPEATS = 10;
// Messages repeat every 1 ms at the fastest, and most of a bus's frames come more often than once a second.
const SHORTEST_PERIOD_US = 800;
// An empty frame at 1 Mbit/s. A period below this is impossible, so even one repeat is proof.
const SHORTEST_FRAME_US = 47;

/** Turns a log's stamps into seconds. Where the format leaves their meaning open, the first frames settle it. */
export class Stamps {
  /** The unit of stamps whose format does not fix one. */
  unit: TimeUnit | undefined;
  areGaps = false;
  readonly #givenUnit: TimeUnit | undefined;
  #sample: LogFrame[] | undefined = [];
  #sumS = 0;

  constructor(givenUnit: TimeUnit | undefined) {
    this.#givenUnit = givenUnit;
  }

  /** Holds frames back until there are enough to judge by, or the log ends. */
  convert(batch: LogFrame[], kind: StampKind, ended: boolean): LogFrame[] {
    const frames = this.#sample?.concat(batch) ?? batch;
    if (this.#sample) {
      this.#sample = frames;
      if (!ended && frames.length < Math.max(1, SAMPLE_FRAMES[kind])) return [];
      this.#sample = undefined;
      const sample = frames.slice(0, SAMPLE_FRAMES[kind]).filter(({ timeS }) => !Number.isNaN(timeS));
      if (kind === "counts") this.unit = this.#givenUnit ?? inferUnit(sample);
      else this.areGaps = looksLikeGaps(sample);
    }
    if (this.unit) for (const frame of frames) frame.timeS /= PER_SECOND[this.unit];
    if (this.areGaps) for (const frame of frames) this.#addUp(frame);
    return frames;
  }

  #addUp(frame: LogFrame): void {
    if (Number.isNaN(frame.timeS)) return;
    this.#sumS = roundToMicrosecond(this.#sumS + frame.timeS);
    frame.timeS = this.#sumS;
  }
}

/** Microseconds, as SavvyCAN writes, unless messages would then repeat faster than on any real bus. */
function inferUnit(sample: readonly LogFrame[]): TimeUnit {
  if (sample.some(({ timeS }) => !Number.isInteger(timeS))) return "s";
  const lastSeen = new Map<string, number>();
  const periods: number[] = [];
  for (const { bus, id, extended, timeS } of sample) {
    const key = `${bus} ${frameKey(id, extended)}`;
    const period = timeS - (lastSeen.get(key) ?? timeS);
    if (period > 0) periods.push(period);
    lastSeen.set(key, timeS);
  }
  const median = periods.sort((a, b) => a - b)[periods.length >> 1] ?? Number.POSITIVE_INFINITY;
  return median < (periods.length < MIN_REPEATS ? SHORTEST_FRAME_US : SHORTEST_PERIOD_US) ? "ms" : "us";
}

/** Times since the start keep growing, while gaps go down about as often as up. */
function looksLikeGaps(sample: readonly LogFrame[]): boolean {
  const rises = sample.filter(({ timeS }, index) => timeS > (sample[index - 1]?.timeS ?? timeS)).length;
  const falls = sample.filter(({ timeS }, index) => timeS < (sample[index - 1]?.timeS ?? timeS)).length;
  return falls > 0 && falls >= rises / 4;
}
