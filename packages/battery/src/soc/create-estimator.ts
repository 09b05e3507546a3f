import { type CellLog, forEachRow } from "./cell-log.ts";
import { type CellModel, usesFormula } from "./cell-model.ts";
import type { Estimate, Estimator, Start } from "./estimator.ts";
import { ChargeFilter } from "./filter/charge-filter.ts";
import { CurrentIntegration } from "./paper/current-integration.ts";
import { FormulaEstimator } from "./paper/formula-estimator.ts";

export function createEstimator(model: CellModel, start: Start = {}): Estimator {
  if (usesFormula(model.method) && model.formula) return new FormulaEstimator(model, model.formula);
  return model.method === "filter" ? new ChargeFilter(model, start) : new CurrentIntegration(model, start);
}

export interface LogEstimate {
  readonly soc: Float64Array;
  readonly sigma: Float64Array;
  readonly last: Estimate;
}

/** An estimate for each row, from that row and those before it. */
export function estimateLog(model: CellModel, log: CellLog, start: Start = {}): LogEstimate {
  const estimator = createEstimator(model, start);
  const [soc, sigma] = [new Float64Array(log.timeS.length), new Float64Array(log.timeS.length)];
  let last: Estimate = { soc: Number.NaN, sigma: Number.NaN };
  forEachRow(log, (stepS, sample, row) => {
    last = estimator.step(stepS, sample);
    soc[row] = last.soc;
    sigma[row] = last.sigma;
  });
  return { soc, sigma, last };
}
