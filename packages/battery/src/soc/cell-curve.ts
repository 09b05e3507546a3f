import type { CellModel } from "./cell-model.ts";
import { atTemperature, Circuit, surfaceShift } from "./circuit.ts";
import { steadyLoad } from "./load-history.ts";
import { capacityFactor } from "./paper/formula.ts";

const SOC_STEP = 0.02;

/** What a model predicts for a cell at rest or under a steady load. Charge is a share of the present capacity. */
export class CellCurve {
  readonly #circuit: Circuit;
  readonly #isLeadAcid: boolean;

  constructor(model: CellModel) {
    this.#circuit = Circuit.from(model.circuit);
    this.#isLeadAcid = model.chemistry === "lead-acid";
  }

  openVoltageV(relativeSoc: number, temperatureC: number, hysteresis: number): number {
    return this.#circuit.openVoltageV(relativeSoc, temperatureC, hysteresis);
  }

  /** The share of its capacity that a cell gives at a steady rate before it is empty or sags to `emptyV`, and its mean voltage. */
  discharge(
    relativeSoc: number,
    temperatureC: number,
    cRate: number,
    emptyV: number,
  ): { share: number; meanV: number } {
    const load = steadyLoad(-cRate);
    const [terms, shift] = [atTemperature(load, temperatureC), surfaceShift(load, temperatureC)];
    const loadedV = (at: number): number =>
      this.#circuit.openVoltageV(at + shift, temperatureC, 0) +
      this.#circuit.loadVoltageV(at + shift, temperatureC, terms);
    let [share, energy, beforeV] = [0, 0, loadedV(relativeSoc)];
    while (beforeV > emptyV && share < relativeSoc - 1e-9) {
      const step = Math.min(SOC_STEP, relativeSoc - share);
      const afterV = loadedV(relativeSoc - share - step);
      const given = afterV > emptyV ? step : (step * (beforeV - emptyV)) / (beforeV - afterV);
      share += given;
      energy += (given * (beforeV + Math.max(afterV, emptyV))) / 2;
      beforeV = afterV;
    }
    // Lead-acid is seldom tested cold, so the paper's rule caps what its circuit promises.
    const cap = this.#isLeadAcid ? Math.max(0, relativeSoc * capacityFactor(temperatureC)) : share;
    return { share: Math.min(share, cap), meanV: share > 0 ? energy / share : emptyV };
  }
}
