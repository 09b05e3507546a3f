import { clamp } from "../../numeric/index.ts";
import type { CellSample } from "../cell-log.ts";
import type { CellModel, Formula } from "../cell-model.ts";
import type { Estimate, Estimator } from "../estimator.ts";
import { capacityFactor, remainingAh } from "./formula.ts";
import { ResistanceMeter } from "./resistance-meter.ts";

/** The paper's voltage, resistance and Kawamura methods. They keep no count, so they need no start. */
export class FormulaEstimator implements Estimator {
  readonly #model: CellModel;
  readonly #formula: Formula;
  readonly #meter: ResistanceMeter;
  #soc = Number.NaN;

  constructor(model: CellModel, formula: Formula) {
    this.#model = model;
    this.#formula = formula;
    this.#meter = new ResistanceMeter(model.capacityAh);
  }

  step(stepS: number, sample: CellSample): Estimate {
    const { capacityAh, method } = this.#model;
    const factor = method === "kawamura-temperature" ? capacityFactor(sample.temperatureC) : 1;
    const soc =
      clamp(remainingAh(this.#formula, this.#meter.step(stepS, sample)) / capacityAh, 0, 1) * factor;
    if (!Number.isNaN(soc)) this.#soc = soc;
    return {
      soc: this.#soc,
      sigma: Number.isNaN(this.#soc) ? Number.NaN : this.#formula.rmseAh / capacityAh,
    };
  }
}
