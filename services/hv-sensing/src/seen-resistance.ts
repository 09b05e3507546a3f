import { at } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { Scan } from "./scan.ts";

/** A change of the current by this share of the capacity is large. */
export const LARGE_CHANGE_C = 0.05;
// Room for the polarisation that follows a step.
const MARGIN = 3;
// Cells cool and empty, so the bound doubles in this time, and with each such share of the capacity that flows.
const DOUBLING_S = 1200;
const DOUBLING_CHARGE = 0.1;
// In a shorter history, the cells may not yet show a change that the current does.
const LEAST_HISTORY_S = 5;
const STEADY_SHARE = 0.1;

/** An upper bound on a cell's resistance, from how far the cells moved at large measured changes of the current. */
export class SeenResistance {
  readonly #cells: Pack["cells"];
  #ohm = Infinity;
  #changeA = 0;

  constructor(pack: Pack) {
    this.#cells = pack.cells;
  }

  /** The most that a change of the current can move a cell. It is infinite until a large change has been seen. */
  mostMoveV(changeA: number): number {
    // A cold cell's resistance is higher for a small current than for the large one that showed it.
    const effectiveA = Math.max(changeA, Math.sqrt(changeA * this.#changeA));
    return MARGIN * Math.max(this.#ohm, this.#cells.resistanceOhm) * effectiveA;
  }

  /** Compares the history's second sixth with its fifth. The outer sixths allow for boards that are out of step. */
  update(history: readonly Scan[], elapsedS: number): void {
    const { capacityAh, inSeries } = this.#cells;
    const last = history.length - 1;
    const now = at(history, last);
    const charge = (Math.abs(now.currentLowA + now.currentHighA) / 2 / capacityAh / 3600) * elapsedS;
    this.#ohm *= 2 ** (elapsedS / DOUBLING_S + charge / DOUBLING_CHARGE);

    if (now.stampS - at(history, 0).stampS < LEAST_HISTORY_S) return;
    const sixth = Math.floor(last / 6);
    const [before, after] = [currentsOf(history, sixth, sixth), currentsOf(history, last - 2 * sixth, sixth)];
    const changeA = Math.max(after.lowA - before.highA, before.lowA - after.highA);
    if (changeA < LARGE_CHANGE_C * capacityAh) return;
    // A current that tapers at a held voltage moves no cell, so only one that grows from a steady value counts.
    const hasGrown = Math.abs(after.lowA + after.highA) > Math.abs(before.lowA + before.highA);
    if (!hasGrown || before.highA - before.lowA > STEADY_SHARE * changeA) return;
    const sumsV = history.map(({ sumV }) => sumV);
    const ohm = ((Math.max(...sumsV) - Math.min(...sumsV)) / inSeries + now.stepV) / changeA;
    // A hidden current can only widen the move, so a higher figure is never taken.
    if (ohm < this.#ohm) [this.#ohm, this.#changeA] = [ohm, changeA];
  }
}

function currentsOf(history: readonly Scan[], first: number, more: number): { lowA: number; highA: number } {
  let [lowA, highA] = [Infinity, -Infinity];
  for (let index = first; index <= first + more; index++) {
    lowA = Math.min(lowA, at(history, index).currentLowA);
    highA = Math.max(highA, at(history, index).currentHighA);
  }
  return { lowA, highA };
}
