import { resolve } from "node:path";
import {
  type CellLogOptions,
  type FitOptions,
  fitCellModel,
  formatCellModel,
  readCellLog,
} from "@cellwarden/battery/soc";
import { InputError, writeText } from "@cellwarden/input";
import { fitJson, fitText } from "@cellwarden/studies/soc";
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
  if (options.json) printJson(fitJson(result));
  else console.log(`${fitText(result)}\nWrote ${options.out}`);
}
