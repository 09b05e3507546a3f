import type { CellModel, ModelFit } from "@cellwarden/battery/soc";
import { formatColumns } from "@cellwarden/plot";

export function fitJson({ model, tests, warnings }: ModelFit): object {
  return {
    method: model.method,
    chemistry: model.chemistry,
    capacity_ah: model.capacityAh,
    misfit: model.circuit.misfit,
    formula: model.formula,
    files: tests.map((test) => ({
      file: test.file,
      rows: test.rows,
      start_soc_percent: 100 * test.startSoc,
      lowest_soc_percent: 100 * test.lowestSoc,
      mean_temperature_c: test.meanTemperatureC,
      voltage_rmse_v: test.voltageRmseV,
    })),
    warnings,
  };
}

export function fitText({ model, tests }: ModelFit): string {
  const table = formatColumns([
    ["File", "Rows", "Start", "Lowest", "Temperature", "Voltage RMSE"],
    ...tests.map((test) => [
      test.file,
      String(test.rows),
      `${Math.round(100 * test.startSoc)} %`,
      `${Math.round(100 * test.lowestSoc)} %`,
      `${Math.round(test.meanTemperatureC)} °C`,
      `${(1000 * test.voltageRmseV).toFixed(1)} mV`,
    ]),
  ]);
  const { misfit, temperaturesC } = model.circuit;
  const range = [Math.min, Math.max].map((pick) => Math.round(pick(...temperaturesC))).join(" to ");
  return [
    `${table}\n`,
    `Cell: ${model.chemistry}, ${model.capacityAh} Ah, tested from ${range} °C. Method: ${model.method}.`,
    `Misfit: ${misfit.toFixed(2)} (up to 1 is good). These errors are on the fitted files; judge a model on others.`,
    ...describeFormula(model),
  ].join("\n");
}

function describeFormula({ formula, capacityAh }: CellModel): string[] {
  if (!formula) return [];
  const terms = [
    [formula.perVolt, "· V"],
    [formula.perOhm, "· R"],
    [formula.perSlope, "· ∂R/∂Ah"],
    [formula.hyperbola, `/ (R ${signed(-formula.poleOhm)})`],
  ] as const;
  const sum = terms
    .flatMap(([factor, input]) => (factor === 0 ? [] : [` ${signed(factor)} ${input}`]))
    .join("");
  const rmse = ((100 * formula.rmseAh) / capacityAh).toFixed(2);
  return [`Formula: Ah = ${formula.constantAh.toPrecision(4)}${sum}, with an RMSE of ${rmse} points.`];
}

const signed = (value: number): string => `${value < 0 ? "-" : "+"} ${Math.abs(value).toPrecision(4)}`;
