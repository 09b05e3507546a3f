// A change of the pack's temperature that a working sensor must show: about 80 counts of 12 bits, near 25 °C.
const PACK_MOVED_C = 2;
// A live input flickers by a count, but may repeat itself a few times by chance.
const MIN_SCANS = 20;

/** Tells a frozen sensor from a resting one: its counts do not change at all while the pack's temperature does. */
export class StuckSensorCheck {
  #counts = Number.NaN;
  #scans = 0;
  #packC: number | undefined;

  isFrozen(counts: number, packC: number | undefined): boolean {
    if (counts !== this.#counts) {
      [this.#counts, this.#scans, this.#packC] = [counts, 0, undefined];
      return false;
    }
    // The pack's temperature is that of the scan before, so it is taken one scan after the change.
    this.#packC ??= packC;
    const movedC = packC === undefined ? 0 : Math.abs(packC - (this.#packC ?? packC));
    return ++this.#scans >= MIN_SCANS && movedC >= PACK_MOVED_C;
  }
}
