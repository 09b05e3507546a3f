import type { Pack } from "@cellwarden/config";
import { type PackState, type SupervisorStatus, type ThermalState, trusted } from "@cellwarden/proto";
import type { StatePart } from "@cellwarden/runtime";

/** Undefined unless the value is valid. */
export type Known = number | undefined;

export interface CellSnapshot {
  readonly voltageV: Known;
  readonly temperatureC: Known;
  readonly socPercent: Known;
  readonly resistanceOhm: Known;
  readonly baselineOhm: Known;
  readonly healthPercent: Known;
  readonly isBalancing: boolean | undefined;
}

/** What a pack's state says that may be passed on: nothing unknown, stale or faulty. */
export interface Snapshot {
  readonly pack: Pack;
  readonly status: SupervisorStatus | undefined;
  readonly voltageV: Known;
  readonly currentA: Known;
  readonly cellMinV: Known;
  readonly cellMaxV: Known;
  readonly cellMinIndex: Known;
  readonly cellMaxIndex: Known;
  readonly minC: Known;
  readonly maxC: Known;
  readonly meanC: Known;
  readonly socPercent: Known;
  readonly healthPercent: Known;
  readonly usableAh: Known;
  readonly timeToEmptyS: Known;
  readonly cells: readonly CellSnapshot[];
}

export interface PackSource {
  readonly pack: Pack;
  read(): Snapshot;
}

export function snapshotOf(pack: Pack, state: PackState | undefined): Snapshot {
  const live = <Part extends StatePart>(part: Part): PackState[Part] | undefined =>
    state?.staleParts.includes(part) ? undefined : state?.[part];
  const [hv, thermal, soc] = [live("hv"), live("thermal"), live("soc")];
  const [cells, impedance, balancing] = [live("cells"), live("impedance"), live("balancing")];
  const [cellMinV, cellMaxV] = [trusted(hv?.cellMinV), trusted(hv?.cellMaxV)];
  const temperaturesC = cellTemperaturesC(pack, thermal);
  return {
    pack,
    status: live("supervisor"),
    voltageV: trusted(hv?.packVoltageV),
    currentA: trusted(hv?.currentA),
    cellMinV,
    cellMaxV,
    cellMinIndex: cellMinV === undefined ? undefined : hv?.cellMinIndex,
    cellMaxIndex: cellMaxV === undefined ? undefined : hv?.cellMaxIndex,
    minC: trusted(thermal?.minC),
    maxC: trusted(thermal?.maxC),
    meanC: trusted(thermal?.meanC),
    socPercent: trusted(soc?.socPercent) ?? trusted(hv?.reportedSocPercent),
    healthPercent: trusted(soc?.healthPercent) ?? trusted(hv?.reportedSohPercent),
    usableAh: trusted(soc?.usableAh),
    timeToEmptyS: trusted(soc?.timeToEmptyS),
    cells: temperaturesC.map((temperatureC, cell) => ({
      voltageV: trusted(cells?.voltagesV[cell]),
      temperatureC,
      socPercent: trusted(soc?.cellSocPercent[cell]),
      resistanceOhm: trusted(impedance?.cells[cell]?.resistanceOhm),
      baselineOhm: impedance?.cells[cell]?.baselineOhm,
      healthPercent: trusted(impedance?.cells[cell]?.healthPercent),
      isBalancing: pack.balancing.hardware === "none" ? false : balancing?.activeCells.includes(cell),
    })),
  };
}

/** A cell without a sensor of its own takes the nearest one in its module. */
function cellTemperaturesC({ cells }: Pack, thermal: ThermalState | undefined): Known[] {
  const sensorOfCell = new Map(thermal?.sensorCells.map((cell, sensor) => [cell, sensor]));
  return Array.from({ length: cells.inSeries }, (_, cell) => {
    const first = cell - (cell % cells.perModule);
    for (let distance = 0; sensorOfCell.size > 0 && distance < cells.perModule; distance++) {
      for (const other of [cell - distance, cell + distance]) {
        const sensor =
          other >= first && other < first + cells.perModule ? sensorOfCell.get(other) : undefined;
        if (sensor !== undefined) return trusted(thermal?.temperaturesC[sensor]);
      }
    }
    return undefined;
  });
}

/** Less than this is a float charge or a sensor's offset. */
export function idleCurrentA({ cells }: Pack): number {
  return cells.capacityAh / 100;
}
