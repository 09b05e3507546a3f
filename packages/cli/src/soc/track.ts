import { resolve } from "node:path";
import { factsOf } from "@cellwarden/battery/chemistry";
import { median } from "@cellwarden/battery/numeric";
import {
  type CellLog,
  type CellLogOptions,
  type Chemistry,
  formatCellModel,
  readCellLog,
} from "@cellwarden/battery/soc";
import { DEFAULT_REST_S, modelProblemOf } from "@cellwarden/config";
import { InputError, writeText } from "@cellwarden/input";
import { type GaugedPack, trackLog } from "@cellwarden/soc";
import { reportReading } from "../table-files.ts";

interface Options extends CellLogOptions {
  readonly chemistry: Chemistry;
  readonly capacityAh: number;
  readonly fullV: number;
  readonly emptyV: number;
  readonly model?: string;
  readonly saveModel?: string;
}

export function track(file: string, options: Options): void {
  if (options.saveModel !== undefined && resolve(options.saveModel) === resolve(file))
    throw new InputError("--save-model would overwrite this log", { file });
  const pack = packOf(options);
  const { log, ...reading } = readCellLog(file, options.capacityAh, options);
  reportReading(reading);
  checkVoltages(log, options);
  const lines = ["time_s,soc_percent,bound_percent,capacity_ah,capacity_bound_ah"];
  const percent = (value: number | undefined): string => value?.toFixed(3) ?? "";
  const ah = (value: number | undefined): string => value?.toPrecision(6) ?? "";
  const learnt = trackLog(pack, log, (readings, row) => {
    const { socPercent, capacityAh } = readings ?? {};
    const timeS = Number((log.timeS[row] as number).toFixed(6));
    lines.push(
      `${timeS},${percent(socPercent?.value)},${percent(socPercent?.bound)},${ah(capacityAh?.value)},${ah(capacityAh?.bound)}`,
    );
  });
  if (options.saveModel !== undefined) {
    if (!learnt)
      throw new InputError("--save-model needs a model whose method is filter; others learn nothing");
    writeText(options.saveModel, formatCellModel(learnt));
  }
  console.log(lines.join("\n"));
}

/** A pack of the one cell or, for lead-acid, of the block that the voltages show. */
function packOf({ chemistry, capacityAh, fullV, emptyV, model }: Options): GaugedPack {
  if (emptyV >= fullV) throw new InputError(`--empty-v (${emptyV}) must be below --full-v (${fullV})`);
  const { nominalV, cellV } = factsOf(chemistry);
  const inSeries = chemistry === "lead-acid" ? Math.max(1, Math.round((fullV + emptyV) / 2 / nominalV)) : 1;
  const limits = { cellChargeV: fullV / inSeries, cellEmptyV: emptyV / inSeries };
  if (limits.cellChargeV < nominalV || limits.cellChargeV > 1.1 * cellV.max || limits.cellEmptyV > nominalV) {
    const usual = `a ${chemistry} cell is full at about ${cellV.charge} V and empty at about ${cellV.empty} V`;
    throw new InputError(`${usual}; check --chemistry, --full-v and --empty-v`);
  }
  const pack = {
    file: resolve("pack.yaml"),
    cells: { chemistry, inSeries, capacityAh },
    limits,
    soc: { model, restS: DEFAULT_REST_S },
  };
  const problem = modelProblemOf(pack);
  if (problem) throw new InputError(`--model: ${problem}`);
  return pack;
}

function checkVoltages({ file, voltageV }: CellLog, { fullV, emptyV }: Options): void {
  const typicalV = median(voltageV.filter(Number.isFinite));
  if (typicalV > 0.85 * emptyV && typicalV < 1.15 * fullV) return;
  const cause = `the voltage is about ${typicalV.toPrecision(3)} V, but the cell runs from ${emptyV} to ${fullV} V`;
  throw new InputError(`${cause}; check --full-v, --empty-v and --voltage-column`, { file });
}
