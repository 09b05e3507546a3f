/** One round of a native pack's cells, with what its other sensors showed since the round before. */
export interface Scan {
  readonly stampS: number;
  readonly minV: number;
  readonly maxV: number;
  readonly sumV: number;
  /** The smallest change that the cell board can show. */
  readonly stepV: number;
  readonly packLowV: number;
  readonly packHighV: number;
  /** The error bound of a board that states one, and otherwise 0. */
  readonly packBoundV: number;
  readonly currentLowA: number;
  readonly currentHighA: number;
}

/** A cell board may filter its readings, and so lag the pack's voltage by this much. */
export const LAG_S = 0.6;

// A board is taken to be this coarse until its readings show otherwise.
const COARSEST_MV = 10;

/** Learns the cell board's resolution, as the greatest common divisor of its readings in millivolts. */
export class Resolution {
  #stepMv = COARSEST_MV;

  learnFrom(voltageV: number): void {
    if (this.#stepMv === 1) return;
    let rest = Math.abs(Math.round(1000 * voltageV)) % this.#stepMv;
    while (rest > 0) [this.#stepMv, rest] = [rest, this.#stepMv % rest];
  }

  get stepV(): number {
    return this.#stepMv / 1000;
  }
}
