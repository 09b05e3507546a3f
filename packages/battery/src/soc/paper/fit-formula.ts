import { InputError } from "@cellwarden/input";
import { at, quantile } from "../../numeric/index.ts";
import { forEachRow } from "../cell-log.ts";
import type { Formula, FormulaMethod } from "../cell-model.ts";
import type { CellTest } from "../fit/cell-test.ts";
import { type LinearFit, leastSquares } from "./least-squares.ts";
import { type PaperInputs, ResistanceMeter } from "./resistance-meter.ts";

interface Point extends PaperInputs {
  readonly remainingAh: number;
  readonly temperatureC: number;
}

const NO_TERMS = { perVolt: 0, perOhm: 0, perSlope: 0, hyperbola: 0, poleOhm: 0 };
const KAWAMURA_TERMS = ["α (voltage)", "β (resistance)", "γ (∂R/∂Ah)"];
const NO_STEPS = "no chopper steps and no quick current steps that show a resistance";
/** One point for each such share of the capacity that leaves the cell, so that rests and fast loggers do not dominate. */
const POINT_SPACING = 0.001;
const NEAR_25_K = 8;

/** Fits one of the lead-acid paper's formulas on the discharges at about 25 °C, as the paper does. */
export function fitFormula(
  method: FormulaMethod,
  tests: readonly CellTest[],
  capacityAh: number,
  warn: (message: string) => void,
): Formula {
  const all = tests.flatMap((test) => pointsOf(test, capacityAh));
  if (all.length < 2) throw new InputError(`the method ${method} needs a discharge, and the files hold none`);
  const warm = all.filter(({ temperatureC }) => Math.abs(temperatureC - 25) <= NEAR_25_K);
  if (warm.length < 2)
    warn(`the method ${method} is meant to be fitted at 25 °C, and no discharge is near that`);
  const points = warm.length < 2 ? all : warm;
  const stepped = points.filter(({ resistanceOhm }) => resistanceOhm > 0);
  const hasSteps = stepped.length > points.length / 2;

  if (method === "resistance") {
    if (!hasSteps) throw new InputError(`the method resistance cannot be fitted: the files have ${NO_STEPS}`);
    return fitHyperbola(stepped, warn);
  }
  const wanted = method === "voltage" ? 1 : KAWAMURA_TERMS.length;
  const used = wanted > 1 && hasSteps ? stepped : points;
  const columns = (["voltageV", "resistanceOhm", "slopeOhmPerAh"] as const)
    .slice(0, wanted)
    .map((input) => used.map((point) => point[input]));
  const fit = leastSquares(columns, targetsOf(used));
  for (const index of fit.unidentified) {
    const cause = index > 0 && !hasSteps ? `the files have ${NO_STEPS}` : "it does not vary on its own";
    warn(`the data cannot identify the term ${at(KAWAMURA_TERMS, index)}, so it is left out: ${cause}`);
  }
  const [perVolt = 0, perOhm = 0, perSlope = 0] = fit.factors;
  return { ...NO_TERMS, perVolt, perOhm, perSlope, constantAh: fit.constant, rmseAh: fit.rmse };
}

const targetsOf = (points: readonly Point[]): number[] => points.map((point) => point.remainingAh);

function pointsOf({ log, soc }: CellTest, capacityAh: number): Point[] {
  const meter = new ResistanceMeter(capacityAh);
  const points: Point[] = [];
  let nextSoc = at(soc, 0) - POINT_SPACING;
  forEachRow(log, (stepS, sample, row) => {
    const inputs = meter.step(stepS, sample);
    if (at(soc, row) > nextSoc || Number.isNaN(inputs.voltageV)) return;
    nextSoc = at(soc, row) - POINT_SPACING;
    points.push({ ...inputs, remainingAh: at(soc, row) * capacityAh, temperatureC: sample.temperatureC });
  });
  return points;
}

/** `Ah = a / (R − b) + c` is linear once the pole `b` is fixed, so only the pole is searched for. */
function fitHyperbola(points: readonly Point[], warn: (message: string) => void): Formula {
  const ohms = points.map(({ resistanceOhm }) => resistanceOhm);
  const leastOhm = quantile(ohms, 0);
  const fitAt = (step: number): LinearFit & { poleOhm: number } => {
    const poleOhm = leastOhm * (1 - 10 ** (1 - step / 10));
    return { ...leastSquares([ohms.map((ohm) => 1 / (ohm - poleOhm))], targetsOf(points)), poleOhm };
  };
  const fits = Array.from({ length: 41 }, (_, step) => fitAt(step));
  const best = fits.reduce((a, b) => (b.rmse < a.rmse ? b : a));
  if (best.unidentified.length > 0)
    warn("the data cannot identify the terms a and b: the resistance does not vary");
  else if (best === fits[0])
    warn(
      "the data cannot identify the term b: the resistance shows no curve, so the formula is nearly a line",
    );
  const { factors, poleOhm, constant, rmse } = best;
  return { ...NO_TERMS, hyperbola: at(factors, 0), poleOhm, constantAh: constant, rmseAh: rmse };
}
