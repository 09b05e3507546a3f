import { type Range, type Reading, UNKNOWN, valid } from "@cellwarden/proto";

/** One measured quantity: its latest reading, and the range of the samples since the range was last taken. */
export class Channel {
  reading: Reading = UNKNOWN;
  #range: Range | undefined;

  sample(value: number, stampS: number, bound?: number): void {
    this.reading = valid(value, stampS, bound);
    const range = this.#range;
    this.#range = {
      min: Math.min(range?.min ?? value, value),
      max: Math.max(range?.max ?? value, value),
      last: value,
    };
  }

  takeRange(): Range | undefined {
    const range = this.#range;
    this.#range = undefined;
    return range;
  }
}
