import { sum } from "@cellwarden/battery/numeric";
import { aged, type Reading, UNKNOWN, valid } from "@cellwarden/proto";

export interface CellExtremes {
  readonly min: Reading;
  readonly max: Reading;
  readonly minIndex?: number;
  readonly maxIndex?: number;
}

const NO_EXTREMES: CellExtremes = { min: UNKNOWN, max: UNKNOWN };

/** The latest voltage of every cell. */
export class CellVoltages {
  readonly #voltagesV: Float64Array;
  readonly #stampsS: Float64Array;
  #extremes: CellExtremes | undefined = NO_EXTREMES;
  #hasSamples = false;

  constructor(count: number) {
    this.#voltagesV = new Float64Array(count).fill(Number.NaN);
    this.#stampsS = new Float64Array(count);
  }

  get hasSamples(): boolean {
    return this.#hasSamples;
  }

  set(index: number, voltageV: number, stampS: number): void {
    if (index >= this.#voltagesV.length) return;
    this.#voltagesV[index] = voltageV;
    this.#stampsS[index] = stampS;
    this.#extremes = undefined;
    this.#hasSamples = true;
  }

  /** Unknown until every cell has been heard, and only as fresh as the oldest, since any cell may be the extreme. */
  extremes(): CellExtremes {
    this.#extremes ??= this.#findExtremes();
    return this.#extremes;
  }

  /** NaN until every cell has been heard. */
  sumV(): number {
    return sum(this.#voltagesV);
  }

  readings(nowS: number, staleS: number): Reading[] {
    const readings: Reading[] = [];
    for (const [index, voltageV] of this.#voltagesV.entries()) {
      const stampS = this.#stampsS[index] as number;
      readings.push(Number.isNaN(voltageV) ? UNKNOWN : aged(valid(voltageV, stampS), nowS, staleS));
    }
    return readings;
  }

  #findExtremes(): CellExtremes {
    let [minV, maxV, oldestS] = [Infinity, -Infinity, Infinity];
    let [minIndex, maxIndex] = [0, 0];
    for (let index = 0; index < this.#voltagesV.length; index++) {
      const voltageV = this.#voltagesV[index] as number;
      if (Number.isNaN(voltageV)) return NO_EXTREMES;
      if (voltageV < minV) [minV, minIndex] = [voltageV, index];
      if (voltageV > maxV) [maxV, maxIndex] = [voltageV, index];
      oldestS = Math.min(oldestS, this.#stampsS[index] as number);
    }
    return { min: valid(minV, oldestS), max: valid(maxV, oldestS), minIndex, maxIndex };
  }
}
