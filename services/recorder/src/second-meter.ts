import type { HistoryPoint, Span } from "@cellwarden/proto";
import { type QuantityName, type Sample, withSpans } from "@cellwarden/view";

interface Tally {
  min: number;
  max: number;
  sum: number;
  count: number;
}

/** Gathers the valid samples of one second of wall time. */
export class SecondMeter {
  readonly #tallies = new Map<QuantityName, Tally>();
  readonly #onPoint: (point: HistoryPoint) => void;
  #second: number | undefined;

  constructor(onPoint: (point: HistoryPoint) => void) {
    this.#onPoint = onPoint;
  }

  /** Ends the open second when the wall clock has left it, in either direction. */
  advanceTo(unixS: number): void {
    if (Math.floor(unixS) !== this.#second) this.close();
  }

  /** Marks this second as recorded, even if none of its readings turns out to be valid. */
  hearAt(unixS: number): void {
    this.advanceTo(unixS);
    this.#second = Math.floor(unixS);
  }

  /** `range` holds the extremes between two readings, so that no peak is missed. */
  add(quantity: QuantityName, { value, range }: Sample): void {
    const tally = this.#tallies.get(quantity) ?? { min: value, max: value, sum: 0, count: 0 };
    tally.min = Math.min(tally.min, value, range?.min ?? value);
    tally.max = Math.max(tally.max, value, range?.max ?? value);
    tally.sum += value;
    tally.count++;
    this.#tallies.set(quantity, tally);
  }

  close(): void {
    if (this.#second === undefined) return;
    const spans = [...this.#tallies].map(([name, { min, max, sum, count }]): [string, Span] => [
      name,
      { min, max, mean: sum / count, validS: 1 },
    ]);
    const point = withSpans({ unixS: this.#second, durationS: 1, recordedS: 1 }, spans);
    this.#tallies.clear();
    this.#second = undefined;
    this.#onPoint(point);
  }
}
