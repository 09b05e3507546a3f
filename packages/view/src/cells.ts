import type { PackState } from "@cellwarden/proto";
import { trusted } from "@cellwarden/proto/reading";
import { nearestSensors } from "./nearest-sensor.ts";
import { livePart } from "./parts.ts";

/** Each is undefined unless it is valid. */
export interface CellValues {
  readonly voltageV: number | undefined;
  /** From the nearest working sensor in the cell's module. */
  readonly temperatureC: number | undefined;
  readonly socPercent: number | undefined;
  readonly resistanceOhm: number | undefined;
  readonly baselineOhm: number | undefined;
  readonly healthPercent: number | undefined;
  readonly isBalancing: boolean | undefined;
}

/** What the services know of each cell, gathered by cell. */
export function cellsOf(state: PackState): CellValues[] {
  const [cells, soc] = [livePart(state, "cells"), livePart(state, "soc")];
  const [impedance, balancing] = [livePart(state, "impedance"), livePart(state, "balancing")];
  const sensorOf = nearestSensors(livePart(state, "thermal"), state.pack.cellsPerModule);
  return Array.from({ length: state.pack.cellsInSeries }, (_, cell) => {
    const sensor = sensorOf(cell);
    return {
      voltageV: trusted(cells?.voltagesV[cell]),
      temperatureC: sensor?.isInModule ? sensor.temperatureC : undefined,
      socPercent: trusted(soc?.cellSocPercent[cell]),
      resistanceOhm: trusted(impedance?.cells[cell]?.resistanceOhm),
      baselineOhm: impedance?.cells[cell]?.baselineOhm,
      healthPercent: trusted(impedance?.cells[cell]?.healthPercent),
      isBalancing: balancing?.activeCells.includes(cell),
    };
  });
}
