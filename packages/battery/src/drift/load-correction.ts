import { at } from "../numeric/index.ts";
import type { LoadSums } from "./drift-state.ts";

/** The median cell's voltage, and each cell's offset from it; NaN for a cell that was not read. */
export interface Offsets {
  readonly medianV: number;
  readonly offsetsV: readonly number[];
}

/**
 * Takes out what the current drops across each cell's resistance. The resistances are learnt from the steps
 * between one reading and the next, in which a slow drift plays no part. The current's sign does not matter.
 */
export class LoadCorrection {
  readonly #sums: LoadSums;
  #previous: (Offsets & { readonly currentA: number }) | undefined;
  #previousV = 0;

  constructor(sums: LoadSums) {
    this.#sums = sums;
  }

  /** Without the current, a reading is dropped if the voltage is falling: a resistive cell is low only then. */
  withoutLoad(loaded: Offsets, currentA: number | undefined): Offsets | undefined {
    const isFalling = loaded.medianV < this.#previousV;
    this.#previousV = loaded.medianV;
    if (currentA === undefined) return isFalling ? undefined : loaded;
    this.#learn(loaded, currentA);
    if (currentA === 0) return loaded;
    const { squaresA2, packVA, cellsVA } = this.#sums;
    // Steps much smaller than the present current say little about it, so the correction then fades out.
    const perA = currentA / (squaresA2 + currentA ** 2);
    return {
      medianV: loaded.medianV - packVA * perA,
      offsetsV: loaded.offsetsV.map((offsetV, cell) => offsetV - at(cellsVA, cell) * perA),
    };
  }

  /** Resistance follows the weather, so older steps must count for less. */
  fade(share: number): void {
    const sums = this.#sums;
    sums.squaresA2 *= share;
    sums.packVA *= share;
    sums.cellsVA = sums.cellsVA.map((sumVA) => sumVA * share);
  }

  #learn(loaded: Offsets, currentA: number): void {
    const [sums, previous] = [this.#sums, this.#previous];
    this.#previous = { ...loaded, currentA };
    if (!previous) return;
    const stepA = currentA - previous.currentA;
    sums.squaresA2 += stepA ** 2;
    sums.packVA += stepA * (loaded.medianV - previous.medianV);
    sums.cellsVA = sums.cellsVA.map(
      (sumVA, cell) => sumVA + (stepA * (at(loaded.offsetsV, cell) - at(previous.offsetsV, cell)) || 0),
    );
  }
}
