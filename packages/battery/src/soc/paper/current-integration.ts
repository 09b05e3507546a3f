import type { CellSample } from "../cell-log.ts";
import type { CellModel } from "../cell-model.ts";
import { Circuit } from "../circuit.ts";
import type { Estimate, Estimator, Start } from "../estimator.ts";

const OFFSET_SIGMA_C_RATE = 0.01;
const VOLTAGE_START_SIGMA = 0.2;

/** Plain coulomb counting. Without a start it reads one off the first voltage, as if the cell were at rest. */
export class CurrentIntegration implements Estimator {
  readonly #model: CellModel;
  readonly #startSigma: number;
  #soc: number;
  #lastA: number | undefined;
  #hours = 0;

  constructor(model: CellModel, { soc = Number.NaN, sigma = 0 }: Start) {
    this.#model = model;
    this.#soc = soc;
    this.#startSigma = Number.isNaN(soc) ? VOLTAGE_START_SIGMA : sigma;
  }

  step(stepS: number, { currentA, voltageV, temperatureC }: CellSample): Estimate {
    const meanA = (currentA + (this.#lastA ?? currentA)) / 2;
    this.#lastA = currentA;
    this.#hours += stepS / 3600;
    this.#soc = Math.min(1, this.#soc + (meanA * stepS) / 3600 / this.#model.capacityAh);
    if (Number.isNaN(this.#soc) && !Number.isNaN(voltageV)) {
      const circuit = Circuit.from(this.#model.circuit);
      this.#soc = 1;
      while (this.#soc > 0 && circuit.openVoltageV(this.#soc, temperatureC, 0) > voltageV) this.#soc -= 0.001;
    }
    return { soc: this.#soc, sigma: Math.hypot(this.#startSigma, OFFSET_SIGMA_C_RATE * this.#hours) };
  }
}
