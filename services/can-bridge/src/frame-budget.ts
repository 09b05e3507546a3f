// More than a bus of 1 Mbit/s can carry, so only a vcan or NATS can exceed it.
const FRAMES_PER_S = 20_000;
// What has piled up in a stall comes at once, and is no flood. A socket's buffer holds about this many.
const BURST_FRAMES = 10_000;

/**
 * Shuts a pack's live link while it is flooded, so that the other packs keep their time. Frames that are
 * dropped count too: a sample of a flood would be costly, and no basis for keeping contactors closed.
 */
export class FrameBudget {
  #left = BURST_FRAMES;
  #countedS = Number.NEGATIVE_INFINITY;

  admits(frames: number, nowS: number): boolean {
    const refilled = Math.min(this.#left + (nowS - this.#countedS) * FRAMES_PER_S, BURST_FRAMES);
    this.#left = Math.max(refilled - frames, -BURST_FRAMES);
    this.#countedS = nowS;
    return this.#left >= 0;
  }
}
