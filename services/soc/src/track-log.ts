import { type CellLog, type CellModel, forEachRow } from "@cellwarden/battery/soc";
import { MeanCell } from "./mean-cell.ts";
import { PackGauge } from "./pack-gauge.ts";
import { type GaugedPack, packModel } from "./pack-model.ts";
import type { ChargeReadings } from "./pack-readings.ts";
import { describeModel, restore } from "./saved-charge.ts";

/** In a longer pause the service is taken to have been off. */
const OFF_S = 3600;

/** Runs the service's gauge over a log of one cell, and returns the model that it has learnt by the end. */
export function trackLog(
  pack: GaugedPack,
  log: CellLog,
  visit: (readings: ChargeReadings | undefined, row: number) => void,
): CellModel | undefined {
  const model = packModel(pack);
  let gauge = new PackGauge(pack, model, undefined, 0);
  forEachRow(log, (stepS, { currentA, voltageV, temperatureC }, row) => {
    const stampS = log.timeS[row] as number;
    if (stepS > OFF_S) {
      const file = JSON.stringify(gauge.toSaved(stampS - stepS) ?? null);
      gauge = new PackGauge(pack, model, restore(pack, JSON.parse(file)), stampS);
    }
    const cellV = voltageV / pack.cells.inSeries;
    gauge.step({ stepS, stampS, currentA, cellV, cellsV: [], hasEachCell: false }, temperatureC);
    visit(gauge.charge(), row);
  });
  return gauge.meanCell.learntModel;
}

/** The model that the service has learnt, from its saved state. Undefined if that holds none for this pack. */
export function savedModel(pack: GaugedPack, state: unknown): CellModel | undefined {
  const saved = restore(pack, state);
  const model = packModel(pack);
  if (saved?.learnt?.model !== describeModel(model)) return undefined;
  return new MeanCell(pack, model, saved, saved.unixS).learntModel;
}
