import { insulationPhaseS, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { Lasting } from "./lasting.ts";
import type { HvSample } from "./raw-front-end.ts";

const CELL_ERROR_V = 0.005;
// The drop in the links between cells, which their own sense wires may not see.
const BUSBAR_SHARE = 0.01;
// Assumed of a board that sends volts and states no bound.
const DIGITAL_ERROR_SHARE = 0.02;

/** Holds the pack's voltage against the sum of its cells. */
export class Plausibility {
  readonly #cellsErrorV: number;
  readonly #mismatch: Lasting;
  // Cells are read one after another, so their sum may match any pack voltage since the scan before.
  #lowV = Infinity;
  #highV = -Infinity;
  #legs: HvSample["legs"];

  constructor(pack: Pack) {
    this.#cellsErrorV = pack.cells.inSeries * CELL_ERROR_V;
    // The insulation test takes the voltage off a broken leg for half of each cycle, and the fault with it.
    this.#mismatch = new Lasting(Math.max(1, 2 * pack.timing.periodS.cells), 2 * insulationPhaseS(pack));
  }

  get finding(): Finding | undefined {
    return this.#mismatch.finding;
  }

  seePack(voltageV: number, boundV = DIGITAL_ERROR_SHARE * voltageV, legs?: HvSample["legs"]): void {
    this.#lowV = Math.min(this.#lowV, voltageV - boundV);
    this.#highV = Math.max(this.#highV, voltageV + boundV);
    this.#legs = legs;
  }

  seeCells(sumV: number, nowS: number): void {
    if (this.#lowV > this.#highV) return;
    const slackV = this.#cellsErrorV + BUSBAR_SHARE * sumV;
    const isPlausible = sumV >= this.#lowV - slackV && sumV <= this.#highV + slackV;
    this.#mismatch.see(!isPlausible && this.#explain((this.#lowV + this.#highV) / 2, sumV), nowS);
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
