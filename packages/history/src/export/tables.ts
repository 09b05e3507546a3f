import type { Field } from "@cellwarden/input/csv";
import { columnsOf, quantitiesIn, statisticsOf } from "@cellwarden/view";
import { type HistoryReader, pagesOf } from "../history-reader.ts";
import { formatTime } from "./csv.ts";

export interface Selection {
  readonly packId: string;
  readonly fromUnixS?: number;
  readonly toUnixS?: number;
  readonly stepS?: number;
  readonly cell?: number;
}

export interface Table {
  readonly about: string;
  readonly columns: readonly string[];
  /** Pages of rows. */
  rows(reader: HistoryReader, selection: Selection): AsyncGenerator<Field[][]>;
}

const RECORDED = quantitiesIn("history");
const LARGE_PAGE = 10_000;

/** The CSV files, by the command that writes each. Columns are only ever added, at the end. */
export const TABLES = {
  export: {
    about: "voltage, current, charge, cell and temperature extremes, limits and insulation",
    columns: [
      ...["time", "pack", "duration_s", "recorded_s"],
      ...RECORDED.flatMap(({ name }) => columnsOf(name)),
    ],
    async *rows(reader, selection) {
      const query = { ...selection, pageSize: LARGE_PAGE };
      for await (const { points } of pagesOf((pageToken) => reader.points({ ...query, pageToken }))) {
        yield points.map((point) => [
          ...[formatTime(point.unixS), selection.packId, point.durationS, point.recordedS],
          ...RECORDED.flatMap(({ name }) => statisticsOf(point, name)),
        ]);
      }
    },
  },
  events: {
    about: "faults, contactor phases and commands",
    columns: [
      "time",
      "pack",
      "kind",
      "severity",
      "code",
      "index",
      "phase",
      "requester",
      "action",
      "result",
      "text",
      "id",
    ],
    async *rows(reader, selection) {
      for await (const { events } of pagesOf((pageToken) => reader.events({ ...selection, pageToken }))) {
        yield events.map(({ event: { unixS, packId, kind, fault, phase, request, outcome, text, id } }) => [
          ...[formatTime(unixS), packId, kind, fault?.severity, fault?.code, fault?.index, phase],
          ...[request?.requester, request?.action, outcome?.result, text, id],
        ]);
      }
    },
  },
  impedance: {
    about: "every measurement of a cell's impedance",
    columns: [
      ...["time", "pack", "cell", "resistance_ohm", "uncertainty_ohm", "reactance_ohm", "frequency_hz"],
      ...["temperature_c", "baseline_ohm"],
    ],
    async *rows(reader, selection) {
      const query = { ...selection, pageSize: LARGE_PAGE };
      for await (const { results } of pagesOf((pageToken) => reader.impedance({ ...query, pageToken }))) {
        yield results.map((each) => [
          ...[formatTime(each.unixS), each.packId, each.cell, each.resistanceOhm, each.uncertaintyOhm],
          ...[each.reactanceOhm, each.frequencyHz, each.temperatureC, each.baselineOhm],
        ]);
      }
    },
  },
  cells: {
    about: "each cell's voltage and temperature, once a minute",
    columns: ["time", "pack", "cell", "voltage_v", "temperature_c"],
    async *rows(reader, selection) {
      for await (const { snapshots } of pagesOf((pageToken) => reader.cells({ ...selection, pageToken }))) {
        for (const { unixS, voltagesV, temperaturesC, sensorCells } of snapshots) {
          const time = formatTime(unixS);
          const sensed = (cell: number): number[] =>
            temperaturesC.filter((value, sensor) => sensorCells[sensor] === cell && !Number.isNaN(value));
          const cells = [...new Set([...voltagesV.keys(), ...sensorCells])];
          yield cells
            .filter((cell) => cell === (selection.cell ?? cell))
            // Of several sensors on one cell, the hottest stands for it.
            .map((cell) => [time, selection.packId, cell, voltagesV[cell], Math.max(...sensed(cell))]);
        }
      }
    },
  },
} as const satisfies Record<string, Table>;
