import type { RawFrame } from "./host.ts";

/** Turns the kernel's stamps, which are wall time, into the system's monotonic time. */
export class ArrivalClock {
  #lastS = 0;

  arrivalS(frame: RawFrame): number {
    const [seconds, nanoseconds] = process.hrtime();
    // Frames come in order and never from the future, which bounds the harm of a step of the wall clock.
    this.#lastS = Math.max(this.#lastS, seconds + nanoseconds / 1e9 - Math.max(0, ageS(frame)));
    return this.#lastS;
  }
}

function ageS({ ts_sec: seconds, ts_usec: microseconds = 0 }: RawFrame): number {
  if (seconds === undefined) return 0;
  const nowMs = Date.now();
  // The library cuts the seconds to 32 bits, which wrap in 2038.
  return ((Math.floor(nowMs / 1000) - seconds) | 0) + (nowMs % 1000) / 1000 - microseconds / 1e6;
}
