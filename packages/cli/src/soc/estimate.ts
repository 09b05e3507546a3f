import { basename } from "node:path";
import { at, median } from "@cellwarden/battery/numeric";
import {
  type CellLog,
  type CellLogOptions,
  type CellModel,
  estimateLog,
  type LogEstimate,
  readCellLog,
  readCellModel,
  scaleModel,
} from "@cellwarden/battery/soc";
import { InputError, JobFailed, writeText } from "@cellwarden/input";
import { renderChart } from "@cellwarden/plot";
import { printJson, warn } from "../output.ts";
import { reportReading } from "../table-files.ts";

interface Options extends CellLogOptions {
  readonly model: string;
  readonly initialSoc?: number;
  readonly capacityAh?: number;
  readonly plot?: string;
  readonly json?: boolean;
}

export function estimate(file: string, options: Options): void {
  const fitted = readCellModel(options.model);
  const model = scaleModel(fitted, options.capacityAh ?? fitted.capacityAh);
  const { log, ...reading } = readCellLog(file, model.capacityAh, options);
  reportReading(reading);
  checkVoltages(log, model);
  const soc = options.initialSoc === undefined ? undefined : options.initialSoc / 100;
  if (soc === undefined && model.method === "current-integration")
    warn("current integration needs --initial-soc; without it, the first voltage is taken as one at rest");
  const result = estimateLog(model, log, { soc });
  if (Number.isNaN(result.last.soc))
    throw new JobFailed(
      `${file}: the method ${model.method} needs a resistance, and no current step shows one`,
    );
  if (options.plot) writeText(options.plot, plot(log, result));
  if (options.json) printJson(asJson(log, result, model));
  else console.log(asCsv(log, result));
}

function checkVoltages({ file, voltageV }: CellLog, { voltageV: { min, max } }: CellModel): void {
  const typicalV = median(voltageV.filter(Number.isFinite));
  if (typicalV > 0.85 * min && typicalV < 1.15 * max) return;
  const cause = `the voltage is about ${typicalV.toPrecision(3)} V, but the model is of a cell of ${min} to ${max} V`;
  throw new InputError(`${cause}; check --model and --voltage-column`, { file });
}

/** A value that cannot be known yet stays empty. */
function asCsv({ timeS }: CellLog, { soc, sigma }: LogEstimate): string {
  const percent = (share: number): string => (Number.isNaN(share) ? "" : (100 * share).toFixed(3));
  const rows = Array.from(
    timeS,
    (stampS, row) => `${Number(stampS.toFixed(6))},${percent(at(soc, row))},${percent(at(sigma, row))}`,
  );
  return `time_s,soc_percent,sigma_percent\n${rows.join("\n")}`;
}

function asJson({ timeS }: CellLog, { soc, sigma, last }: LogEstimate, { capacityAh }: CellModel): object {
  return {
    current_offset_a: last.offsetCRate === undefined ? null : last.offsetCRate * capacityAh,
    capacity_ah: last.health === undefined ? null : last.health * capacityAh,
    rows: Array.from(timeS, (stampS, row) => ({
      time_s: stampS,
      soc_percent: 100 * at(soc, row),
      sigma_percent: 100 * at(sigma, row),
    })),
  };
}

function plot(log: CellLog, { soc, sigma }: LogEstimate): string {
  const x = log.timeS;
  const edge = (sigmas: number): Float64Array =>
    soc.map((value, row) => 100 * Math.max(Math.min(value, 0), Math.min(1, value + sigmas * at(sigma, row))));
  return renderChart({
    title: `State of charge: ${basename(log.file)}`,
    xLabel: "Time (s)",
    panels: [
      {
        yLabel: "State of charge (%)",
        series: [
          { kind: "band", label: "Three sigma", x, low: edge(-3), high: edge(3) },
          { kind: "line", label: "Estimate", x, y: edge(0) },
        ],
      },
      { yLabel: "Voltage (V)", series: [{ kind: "line", x, y: log.voltageV }] },
      { yLabel: "Current (A)", series: [{ kind: "line", x, y: log.currentA }] },
    ],
  });
}
