import { insulationPhaseS, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { DebouncedFinding } from "./debounced-finding.ts";
import type { HvSample } from "./raw-front-end.ts";

const CELL_ERROR_V = 0.005;
// The drop in the links between cells, which their own sense wires may not see.
const BUSBAR_SHARE = 0.01;
// Assumed of a board that sends volts and states no bound.
const DIGITAL_ERROR_SHARE = 0.02;

/** Checks the pack's voltage against the sum of its cells. */
export class Plausibility {
  readonly #cellsErrorV: number;
  readonly #mismatch: DebouncedFinding;
  // Cells are read one after another, so their sum may match any pack voltage since the scan before.
  #lowV = Infinity;
  #highV = -Infinity;
  #legs: HvSample["legs"];

  constructor(pack: Pack) {
    this.#cellsErrorV = pack.cells.inSeries * CELL_ERROR_V;
    // The insulation test hides a broken leg for half of each cycle, so the finding must outlast a whole cycle.
    this.#mismatch = new DebouncedFinding(
      Math.max(1, 2 * pack.timing.periodS.cells),
      2 * insulationPhaseS(pack),
    );
  }

  get finding(): Finding | undefined {
    return this.#mismatch.finding;
  }

  addPackSample(voltageV: number, boundV = DIGITAL_ERROR_SHARE * voltageV, legs?: HvSample["legs"]): void {
    this.#lowV = Math.min(this.#lowV, voltageV - boundV);
    this.#highV = Math.max(this.#highV, voltageV + boundV);
    this.#legs = legs;
  }

  checkAgainstCells(sumV: number, nowS: number): void {
    if (this.#lowV > this.#highV) return;
    const toleranceV = this.#cellsErrorV + BUSBAR_SHARE * sumV;
    const isPlausible = sumV >= this.#lowV - toleranceV && sumV <= this.#highV + toleranceV;
    this.#mismatch.update(!isPlausible && this.#explain((this.#lowV + this.#highV) / 2, sumV), nowS);
    [this.#lowV, this.#highV] = [Infinity, -Infinity];
  }

  #explain(packV: number, sumV: number): Finding {
    const detail = `the pack reads ${packV.toFixed(1)} V and its cells add up to ${sumV.toFixed(1)} V`;
    const dead = Object.entries(this.#legs ?? {}).filter(
      ([, leg]) => Math.abs(leg.voltageV) <= 2 * leg.boundV,
    );
    if (packV > sumV || dead.length === 0) return { code: "hv-implausible", detail };
    const which = dead.map(([pole]) => pole).join(" or ");
    return { code: "hv-leg-dead", detail: `the ${which} leg reads nothing: ${detail}` };
  }
}
