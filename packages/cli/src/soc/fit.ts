import { resolve } from "node:path";
import {
  type CellLogOptions,
  type CellModel,
  type FitOptions,
  fitCellModel,
  formatCellModel,
  type ModelFit,
  readCellLog,
} from "@cellwarden/battery/soc";
import { InputError, writeText } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { printJson, showProgress, warn } from "../output.ts";
import { reportReading } from "../table-files.ts";

interface Options extends CellLogOptions, FitOptions {
  readonly out: string;
  readonly credit?: string;
  readonly json?: boolean;
}

export function fit(files: readonly string[], options: Options): void {
  if (files.some((file) => resolve(file) === resolve(options.out)))
    throw new InputError("--out would overwrite this test", { file: options.out });
  const logs = files.map((file, index) => {
    showProgress(`Reading file ${index + 1} of ${files.length}`);
    const { log, ...reading } = readCellLog(file, options.capacityAh, { ...options, withAh: true });
    reportReading(reading);
    return log;
  });
  showProgress("Fitting");
  const result = fitCellModel(logs, options);
  showProgress("");
  result.warnings.forEach(warn);
  writeText(options.out, formatCellModel({ credit: options.credit, ...result.model }));
  if (options.json) printJson(asJson(result));
  else console.log(`${asText(result)}\nWrote ${options.out}`);
}

function asJson({ model, tests, warnings }: ModelFit): object {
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

function asText({ model, tests }: ModelFit): string {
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
