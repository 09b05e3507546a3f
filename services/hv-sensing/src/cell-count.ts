import { isNative, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { DebouncedFinding } from "./debounced-finding.ts";

const TOLERANCE = 0.03;
// Some makers measure behind their contactors, where an open pack reads next to nothing.
const DISCONNECTED_SHARE = 0.2;
// Another maker's extremes may lag its pack voltage by seconds.
const CONFIRM_S = 5;

/** Finds a pack file whose number of cells is not the pack's. */
export class CellCount {
  readonly #pack: Pack;
  readonly #isNative: boolean;
  readonly #mismatch: DebouncedFinding;

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#isNative = isNative(pack, "cells");
    this.#mismatch = new DebouncedFinding(Math.max(CONFIRM_S, pack.timing.staleS.cells));
  }

  get finding(): Finding | undefined {
    return this.#mismatch.finding;
  }

  /** `sent` is the number of single cells that arrive, if any do. */
  update(nowS: number, sent = 0, packV?: number, minV?: number, maxV?: number): void {
    const { cells } = this.#pack;
    const count = cells.inSeries;
    let detail = sent > count && `the pack sends ${sent} cells, and the pack file has ${count}`;
    // A native pack is held to the sum of its cells, which is tighter.
    if (!detail && !this.#isNative && packV !== undefined && minV !== undefined && maxV !== undefined) {
      const isTooLow = packV < count * minV * (1 - TOLERANCE) && packV > count * minV * DISCONNECTED_SHARE;
      if (isTooLow || packV > count * maxV * (1 + TOLERANCE))
        detail = `${packV.toFixed(1)} V is not ${count} cells of ${minV.toFixed(2)} to ${maxV.toFixed(2)} V`;
    }
    this.#mismatch.update(detail !== false && { code: "cell-count-wrong", detail }, nowS);
  }
}
