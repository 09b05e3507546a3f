import type { Measurements } from "./measurements.ts";

// A real current moves the pack's voltage. It counts as still within this share of what the break rating should
// drop across the cells, which leaves room for cells with a tenth of the stated resistance.
const STILL_SHARE = 0.05;
/** The least jump of the current, as a share of the break rating, that a still voltage shows to be false. */
const FALSE_SHARE = 0.5;

/**
 * Finds a real short behind a false one. A jump above the break rating that leaves the pack's voltage still is
 * taken as the sensor's offset, and what the reading does afterwards as real.
 */
export class MaskedShort {
  readonly #breakA: number;
  /** The last sample within the rating. The voltage is undefined while there is nothing to look for. */
  #beforeA = 0;
  #beforeV: number | undefined;
  #offsetA = 0;
  #lastA = 0;
  #voltageS = 0;

  constructor(breakA: number) {
    this.#breakA = breakA;
  }

  /** True at most once while the reading stays above the rating, so that a lying sensor cannot prolong the wait. */
  begins({ pack: { cells }, packV, stampS }: Measurements, currentA: number): boolean {
    const breakA = this.#breakA;
    if (Math.abs(currentA) <= breakA) {
      this.#beforeA = this.#lastA = currentA;
      this.#beforeV = packV;
      this.#offsetA = 0;
      return false;
    }
    if (this.#beforeV === undefined) return false;
    const stillV = STILL_SHARE * breakA * cells.inSeries * cells.resistanceOhm;
    if (packV !== undefined && Math.abs(packV - this.#beforeV) <= stillV) {
      if (stampS.fast > this.#voltageS) this.#learnOffset(currentA, stampS.fast);
      return false;
    }
    const isReal =
      Math.abs(this.#offsetA) > FALSE_SHARE * breakA && Math.abs(currentA - this.#offsetA) > breakA;
    if (isReal) this.#beforeV = undefined;
    return isReal;
  }

  // The two boards are not in step, so a voltage speaks only for the current that came before it.
  #learnOffset(currentA: number, voltageS: number): void {
    this.#offsetA = this.#lastA - this.#beforeA;
    this.#lastA = currentA;
    this.#voltageS = voltageS;
  }
}
