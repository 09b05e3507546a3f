import type { CanFrame } from "@cellwarden/can";
import { LogClock } from "@cellwarden/can/log";

export interface Slice {
  /** The time of the last frame, on a clock that starts at 0 and never runs back. */
  readonly timeS: number;
  readonly frames: CanFrame[];
}

// A bridge on a busy gateway hands frames on in batches of about this length too.
const SLICE_S = 0.01;
const MAX_FRAMES = 1000;

/** Cuts a log into the batches that the bridge takes at one instant. Each chunk of the file gives a list of them. */
export async function* slicesOf(log: AsyncIterable<CanFrame[]>): AsyncGenerator<Slice[]> {
  const clock = new LogClock();
  let frames: CanFrame[] = [];
  let endS = SLICE_S;
  let lastS = 0;
  for await (const chunk of log) {
    clock.restamp(chunk);
    const slices: Slice[] = [];
    for (const frame of chunk) {
      if (frame.timeS >= endS) {
        slices.push({ timeS: lastS, frames });
        frames = [];
        endS = frame.timeS + SLICE_S;
      }
      lastS = frame.timeS;
      // A logger whose clock has stopped must not fill the memory.
      if (frames.push(frame) >= MAX_FRAMES) endS = lastS;
    }
    yield slices;
  }
  yield [{ timeS: lastS, frames }];
}
