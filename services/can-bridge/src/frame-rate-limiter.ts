// More than a bus of 1 Mbit/s can carry, so only a vcan or NATS can exceed it.
const FRAMES_PER_S = 20_000;
// Frames that queued during a stall arrive at once, and are no flood. A socket's buffer holds about this many.
const BURST_FRAMES = 10_000;

/**
 * A token bucket that drops all of a pack's frames while its link is flooded, so that other packs are not delayed.
 * Dropped frames use up tokens too, because a sample of a flood is costly and no basis for keeping contactors closed.
 */
export class FrameRateLimiter {
  #tokens = BURST_FRAMES;
  #countedS = Number.NEGATIVE_INFINITY;

  admits(frames: number, nowS: number): boolean {
    const refilled = Math.min(this.#tokens + (nowS - this.#countedS) * FRAMES_PER_S, BURST_FRAMES);
    this.#tokens = Math.max(refilled - frames, -BURST_FRAMES);
    this.#countedS = nowS;
    return this.#tokens >= 0;
  }
}
