// What the service publishes on measured cells and vehicles, from a blind start. docs/state-of-charge.md has the method.
import { readFileSync } from "node:fs";
import { at, clamp, interpolate, mean } from "@cellwarden/battery/numeric";
import type { CellLog, Chemistry } from "@cellwarden/battery/soc";
import { DEFAULT_REST_S } from "@cellwarden/config";
import { type GaugedPack, trackLog } from "@cellwarden/soc";
import { dataPath } from "./needs.ts";

const HOUR_S = 3600;
const SETTLE_S = 600;
/** About fifteen cycles of a life. */
export const LEARNING_ROWS = 5000;

export interface Row {
  readonly timeS: number;
  readonly currentA: number;
  readonly voltageV: number;
  readonly temperatureC: number;
  /** The true charge as a share of the capacity, or NaN. */
  readonly fill: number;
}

export interface Cell {
  readonly name: string;
  readonly chemistry: Chemistry;
  readonly ratedAh: number;
  readonly fullV: number;
  readonly emptyV: number;
  readonly files: readonly { role: string; path: string }[];
  readonly checks: { readonly timesS: number[]; readonly capacitiesAh: number[] };
}

export type Case = "life" | "aged" | "field" | "field with offset" | "plateau" | "drive" | "half discharge";

const folder = (...parts: string[]) => dataPath("cells", "in-service", ...parts);
const fieldsOf = (path: string) =>
  readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));

export function cellNamed(name: string): Cell {
  const entries = fieldsOf(folder("index.csv")).filter((fields) => fields[2] === name);
  const [chemistry, ...figures] = at(entries, 0).slice(3);
  const [ratedAh, fullV, emptyV] = figures.map(Number);
  const checks = fieldsOf(folder(name, "capacity.csv"));
  const [timesS, capacitiesAh] = [0, 1].map((column) => checks.map((fields) => Number(fields[column])));
  const files = entries.map(([file, role]) => ({ role, path: folder(file) }));
  return { name, chemistry, ratedAh, fullV, emptyV, files, checks: { timesS, capacitiesAh } } as Cell;
}

const capacityAt = ({ checks: { timesS, capacitiesAh } }: Cell, timeS: number) =>
  timesS.length === 1
    ? at(capacitiesAh, 0)
    : interpolate(timesS, capacitiesAh, clamp(timeS, at(timesS, 0), at(timesS, timesS.length - 1)));

export function readRows(cell: Cell, path: string): Row[] {
  return fieldsOf(path).map((fields) => {
    const [timeS, currentA, voltageV, temperatureC, ah] = fields.map(Number.parseFloat);
    return { timeS, currentA, voltageV, temperatureC, fill: 1 + ah / capacityAt(cell, timeS) };
  });
}

const fallsThrough = (rows: readonly Row[], level: number) =>
  [...rows.keys()].filter(
    (row) => rows[row - 1]?.fill > level && rows[row].fill <= level && !Number.isNaN(rows[row].voltageV),
  );

/** Two days of at least six cycles, from half-way down a discharge, once the cell is past each health. */
function agedRuns(cell: Cell, rows: readonly Row[]): Row[][] {
  const halvesS = fallsThrough(rows, 0.5).map((row) => rows[row].timeS);
  const { timesS, capacitiesAh } = cell.checks;
  return [0.9, 0.8, 0.7].flatMap((health) => {
    const wornS = timesS.filter((_, check) => capacitiesAh[check] < health * cell.ratedAh);
    if (wornS.length <= 12) return [];
    const fromS = halvesS.find((timeS, half) => timeS > wornS[2] && halvesS[half + 5] < timeS + 48 * HOUR_S);
    return [rows.filter(({ timeS }) => timeS >= fromS && timeS < fromS + 48 * HOUR_S)];
  });
}

/** From 85 and 70 % to the bottom of each of the first ten discharges. */
function plateauRuns(rows: readonly Row[]): Row[][] {
  const fulls = [...rows.keys()].filter((row) => rows[row].fill === 1).slice(0, 11);
  return fulls.slice(1).flatMap((end, index) => {
    const trip = rows.slice(fulls[index], end);
    const bottom = trip.reduce((lowest, { fill }, row) => (fill < trip[lowest].fill ? row : lowest), 0);
    const starts = [0.85, 0.7].map((level) => fallsThrough(trip, level)[0]);
    return starts.filter((start) => start < bottom - 200).map((start) => trip.slice(start, bottom));
  });
}

/** From 70 to 20 %, so with no anchor, in the twenty discharges after those that a model is learnt from. */
function halfDischargeRuns(rows: readonly Row[]): Row[][] {
  const ends = fallsThrough(rows, 0.2);
  const starts = fallsThrough(rows, 0.7).filter((row) => row > LEARNING_ROWS);
  return starts.slice(0, 20).map((start) =>
    rows.slice(
      start,
      ends.find((end) => end > start),
    ),
  );
}

const CASES: Record<Case, { role: string; offsetCRate: number; runs(cell: Cell, rows: Row[]): Row[][] }> = {
  life: { role: "life", offsetCRate: 1 / 200, runs: (_, rows) => [rows] },
  aged: { role: "life", offsetCRate: 0, runs: agedRuns },
  field: { role: "field", offsetCRate: 0, runs: (_, rows) => [rows] },
  "field with offset": { role: "field", offsetCRate: 1 / 200, runs: (_, rows) => [rows] },
  plateau: { role: "field", offsetCRate: 0, runs: (_, rows) => plateauRuns(rows) },
  "half discharge": { role: "life", offsetCRate: 0, runs: (_, rows) => halfDischargeRuns(rows) },
  drive: { role: "drive", offsetCRate: 1 / 50, runs: (_, rows) => [rows.slice(Math.floor(rows.length / 4))] },
};

export function packOf(cell: Cell, model?: string, capacityAh = cell.ratedAh): GaugedPack {
  return {
    file: "/",
    cells: { chemistry: cell.chemistry, inSeries: 1, capacityAh },
    limits: { cellChargeV: cell.fullV, cellEmptyV: cell.emptyV },
    soc: { model, restS: DEFAULT_REST_S },
  };
}

export function logOf(rows: readonly Row[], offsetA = 0): CellLog {
  const column = (key: keyof Row, added = 0) => Float64Array.from(rows, (row) => row[key] + added);
  const [timeS, voltageV, temperatureC] = [column("timeS"), column("voltageV"), column("temperatureC")];
  return { file: "", timeS, currentA: column("currentA", offsetA), voltageV, temperatureC };
}

const rms = (values: readonly number[]) => Math.sqrt(mean(values.map((value) => value ** 2)));
const percentInside = (misses: readonly { error: number; bound: number }[]) =>
  100 * mean(misses.map(({ error, bound }) => Number(Math.abs(error) <= bound)));

/** An unpublished charge counts as 50 %, and an unpublished capacity as the rated one. */
function scoreRun(cell: Cell, pack: GaugedPack, rows: readonly Row[], name: Case) {
  const checksS = name === "life" ? cell.checks.timesS.filter((timeS) => timeS > rows[0].timeS) : [Infinity];
  const [charges, capacities] = [[], []];
  trackLog(pack, logOf(rows, CASES[name].offsetCRate * cell.ratedAh), (readings, row) => {
    const { timeS, voltageV, fill } = rows[row];
    const { value = 50, bound = Number.NaN } = readings?.socPercent ?? {};
    if (timeS >= rows[0].timeS + SETTLE_S && !Number.isNaN(voltageV + fill))
      charges.push({ error: value - 100 * clamp(fill, 0, 1), bound });
    while (checksS.length > 0 && (checksS[0] <= timeS || row === rows.length - 1)) {
      const trueAh = capacityAt(cell, Math.min(timeS, checksS.shift()));
      const { value = cell.ratedAh, bound } = readings?.capacityAh ?? {};
      capacities.push({ error: value - trueAh, bound });
    }
  });
  const stated = capacities.filter(({ bound }) => bound !== undefined);
  return {
    rmse: rms(charges.map(({ error }) => error)),
    inside: percentInside(charges),
    bound: mean(charges.map(({ bound }) => bound)),
    capacityRmse: (100 * rms(capacities.map(({ error }) => error))) / cell.ratedAh,
    capacityInside: stated.length > 0 ? percentInside(stated) : undefined,
  };
}

/** Errors are in points, and the runs weigh equally. */
export function scoreCase(name: Case, cell: Cell, pack = packOf(cell)) {
  const runs = cell.files
    .filter(({ role }) => role === CASES[name].role)
    .flatMap(({ path }) => CASES[name].runs(cell, readRows(cell, path)))
    .map((rows) => scoreRun(cell, pack, rows, name));
  const stated = runs.flatMap(({ capacityInside }) => capacityInside ?? []);
  return {
    runs: runs.length,
    rmse: mean(runs.map(({ rmse }) => rmse)),
    inside: mean(runs.map(({ inside }) => inside)),
    bound: mean(runs.map(({ bound }) => bound)),
    capacityRmse: rms(runs.map(({ capacityRmse }) => capacityRmse)),
    capacityInside: stated.length > 0 ? mean(stated) : undefined,
  };
}
