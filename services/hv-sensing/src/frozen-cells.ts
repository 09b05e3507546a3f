import type { Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import type { CellVoltages } from "./cell-voltages.ts";
import { DebouncedFinding } from "./debounced-finding.ts";
import { LAG_S, type Scan } from "./scan.ts";

// The pack sensor's static error cancels in a change. This is for its steps and noise, and this for its drift.
const CHANGE_SHARE = 0.004;
const DRIFT_SHARE_PER_S = 0.02 / 3600;

/** The pack's voltage, and its excess over the sum of the cells, just after a cell's reading last changed. */
interface Anchor {
  voltageV: number;
  changedS: number;
  packLowV: number;
  packHighV: number;
  excessLowV: number;
  excessHighV: number;
}

/** Finds a change of the pack's voltage that no cell shows, while some readings have not changed by one count. */
export class FrozenCells {
  readonly #anchors: readonly Anchor[];
  readonly #lagS: number;
  readonly #frozen: DebouncedFinding;

  constructor({ cells, timing }: Pack) {
    this.#lagS = Math.max(LAG_S, 2 * timing.periodS.cells);
    this.#frozen = new DebouncedFinding(this.#lagS);
    this.#anchors = Array.from({ length: cells.inSeries }, () => ({
      voltageV: Number.NaN,
      changedS: 0,
      packLowV: 0,
      packHighV: 0,
      excessLowV: 0,
      excessHighV: 0,
    }));
  }

  get finding(): Finding | undefined {
    return this.#frozen.finding;
  }

  /** `isPackSuspect` says that the pack's voltage is too far off to be a witness. */
  update(scan: Scan, cells: CellVoltages, isPackSuspect: boolean): void {
    const { stampS, packLowV, packHighV, sumV } = scan;
    const [excessLowV, excessHighV] = [packLowV - sumV, packHighV - sumV];
    // Each cell can move by a step unseen, and the links between cells by half as much again.
    const toleranceV =
      Math.max(CHANGE_SHARE * sumV, scan.packBoundV) + 1.5 * this.#anchors.length * scan.stepV;
    let [first, count, unseenV] = [0, 0, 0];
    for (let index = 0; index < this.#anchors.length; index++) {
      const anchor = this.#anchors[index] as Anchor;
      const voltageV = cells.isReadable(index) ? (cells.voltagesV[index] as number) : Number.NaN;
      if (voltageV !== anchor.voltageV) {
        anchor.voltageV = voltageV;
        anchor.changedS = stampS;
        anchor.packLowV = anchor.excessLowV = Infinity;
        anchor.packHighV = anchor.excessHighV = -Infinity;
      }
      const ageS = stampS - anchor.changedS;
      if (ageS <= this.#lagS) {
        anchor.packLowV = Math.min(anchor.packLowV, packLowV);
        anchor.packHighV = Math.max(anchor.packHighV, packHighV);
        anchor.excessLowV = Math.min(anchor.excessLowV, excessLowV);
        anchor.excessHighV = Math.max(anchor.excessHighV, excessHighV);
        continue;
      }
      // The pack itself must have moved, since balancing can shift the sum through the sense wires.
      const roseV = Math.min(packLowV - anchor.packHighV, excessLowV - anchor.excessHighV);
      const fellV = Math.min(anchor.packLowV - packHighV, anchor.excessLowV - excessHighV);
      if (Math.max(roseV, fellV) <= toleranceV + DRIFT_SHARE_PER_S * sumV * ageS) continue;
      if (count++ === 0) [first, unseenV] = [index, roseV > 0 ? roseV : -fellV];
    }
    const move = (): string =>
      `the pack ${unseenV > 0 ? "rose" : "fell"} by ${Math.abs(unseenV).toFixed(2)} V`;
    this.#frozen.update(
      count > 0 && !isPackSuspect && frozen(first, count, `${move()} more than its cells`),
      stampS,
    );
  }
}

export function frozen(index: number, count: number, evidence: string): Finding {
  const which = count === 1 ? `cell ${index}` : `cell ${index} and ${count - 1} more`;
  return { code: "cells-frozen", detail: `${which} did not change while ${evidence}`, index };
}
