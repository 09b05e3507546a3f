import { InputError, locate, readText } from "@cellwarden/input";
import { type ColumnSpec, parseTable } from "@cellwarden/input/table";
import { at, median } from "../numeric/index.ts";
import { MIN_CELLS, type StringReading } from "./drift-detector.ts";
import { knownMedian } from "./neighbours.ts";
import { readingTimes } from "./reading-times.ts";

export interface CellVoltages {
  /** What the file calls each cell. */
  readonly names: readonly string[];
  /** In order of time. */
  readonly readings: readonly StringReading[];
  readonly warnings: readonly string[];
}

const MAX_BYTES = 2 ** 28;
const MAX_CELLS = 1024;
/** No cell or block has this many volts, and none has so few millivolts. */
const MAX_CELL_V = 100;
const TIME = {
  names: ["time", "timestamp", "date time", "test time", "elapsed", "t", "date"],
  unit: "s",
} as const;
const CURRENT = {
  names: ["current", "pack current", "battery current", "i"],
  unit: "A",
  optional: true,
} as const;

/** Such as `cell1_v`, `Cell 1 (mV)`, `cell_voltage_1` or `V_1`, but not `cell1_temperature`. */
const WORD = "(?:cell|block|voltage|volts?|m?v|u)";
const CELL_HEADING = new RegExp(
  `(?<=^|[,;|"\\s])(?:${WORD}[ _.#-]{0,2}){1,3}\\d+(?:[ _./-]?${WORD}){0,2}(?: ?[([]m?v[)\\]])?` +
    `(?=\\s*(?:$|[,;|"\\t])|\\s\\s| ${WORD})`,
  "gi",
);

/** Reads a table with a column for each cell, or one with a row for each cell as `history cells` writes it. */
export function readCellVoltages(file: string): CellVoltages {
  const text = readText(file, MAX_BYTES);
  const head = text.slice(0, 2 ** 17).split("\n", 500);
  const headings = head
    .map((line): string[] => line.normalize("NFKC").match(CELL_HEADING) ?? [])
    .reduce((most, found) => (found.length > most.length ? found : most));
  const table = headings.length > 1 ? readColumns(text, file, headings) : readRows(text, file);
  const { length } = table.names;
  if (length < MIN_CELLS || length > MAX_CELLS)
    throw new InputError(`it has ${length} cells, and comparing takes ${MIN_CELLS} to ${MAX_CELLS}`, {
      file,
    });
  const readings = table.readings.toSorted((one, other) => one.timeS - other.timeS);
  const typicalV = median(readings.map(({ voltagesV }) => knownMedian(voltagesV)).filter(Number.isFinite));
  if (!(typicalV > 0))
    throw new InputError("most of its cell voltages are missing, zero or negative", { file });
  if (typicalV < MAX_CELL_V) return { ...table, readings };
  return {
    names: table.names,
    readings: readings.map((each) => ({ ...each, voltagesV: each.voltagesV.map((value) => value / 1000) })),
    warnings: [...table.warnings, locate(`voltages near ${typicalV} are read as millivolts`, { file })],
  };
}

function readColumns(text: string, file: string, names: readonly string[]): CellVoltages {
  const cells = names.map((name, cell): [number, ColumnSpec] => [
    cell,
    { names: [name], unit: "V", optional: true },
  ]);
  const wanted: Record<string, ColumnSpec> & { time: typeof TIME } = {
    time: TIME,
    current: CURRENT,
    ...Object.fromEntries(cells),
  };
  const { lines, columns, found, warnings } = parseTable(text, file, wanted);
  const times = readingTimes(columns.time, found.time);
  const all = lines.map((_line, row) => ({
    timeS: at(times.timeS, row),
    currentA: columns.current?.[row],
    voltagesV: names.map((_name, cell) => columns[cell]?.[row] ?? Number.NaN),
  }));
  const isWhole = ({ timeS, currentA = 0 }: StringReading): boolean => !Number.isNaN(timeS + currentA);
  const readings = all.filter(isWhole);
  const notes = names.flatMap((name, cell) =>
    columns[cell] ? [] : locate(`"${name}" has no values`, { file }),
  );
  if (times.doubt) notes.push(locate(times.doubt, { file }));
  if (readings.length < all.length) {
    const line = lines[all.findIndex((reading) => !isWhole(reading))];
    notes.push(
      locate(`rows without a time or a current are left out: ${all.length - readings.length}`, {
        file,
        line,
      }),
    );
  }
  return { names, readings, warnings: [...warnings, ...notes] };
}

function readRows(text: string, file: string): CellVoltages {
  if (text.trim() !== "" && !text.startsWith("PK") && !/\bcell\b/i.test(text.slice(0, 2 ** 17)))
    throw new InputError('no cell voltages: name their columns "cell1_v", "cell2_v" and so on', { file });
  const { lines, columns, found, warnings } = parseTable(text, file, {
    time: TIME,
    cell: { names: ["cell"] },
    voltage: { names: ["voltage"], unit: "V" },
  });
  refuseSeveralPacks(text, file);
  const times = readingTimes(columns.time, found.time);
  const byTime = new Map<number, number[]>();
  let cellCount = 0;
  for (const [row, line] of lines.entries()) {
    const [timeS, cell] = [at(times.timeS, row), at(columns.cell, row)];
    if (Number.isNaN(timeS)) throw new InputError("this row has no time", { file, line });
    if (!Number.isInteger(cell) || cell < 0 || cell >= MAX_CELLS)
      throw new InputError(`a cell's number must be whole, from 0 to ${MAX_CELLS - 1}`, { file, line });
    const voltagesV = byTime.get(timeS) ?? [];
    voltagesV[cell] = at(columns.voltage, row);
    byTime.set(timeS, voltagesV);
    cellCount = Math.max(cellCount, cell + 1);
  }
  if (new Set(columns.cell).size < MIN_CELLS)
    throw new InputError(`comparing takes at least ${MIN_CELLS} cells; export them without --cell`, { file });
  const names = Array.from({ length: cellCount }, (_, cell) => `cell ${cell}`);
  const readings = [...byTime].map(([timeS, voltagesV]) => ({
    timeS,
    voltagesV: names.map((_name, cell) => voltagesV[cell] ?? Number.NaN),
  }));
  return { names, readings, warnings: times.doubt ? [...warnings, locate(times.doubt, { file })] : warnings };
}

/** The table reader gives only numbers, so the export's second column is looked at here. */
function refuseSeveralPacks(text: string, file: string): void {
  const delimiter = /^"?time"?([,;\t]) ?"?pack\b/im.exec(text.slice(0, 2 ** 17))?.[1];
  if (!delimiter) return;
  const packs = new Set<string | undefined>();
  for (const [, pack] of text.matchAll(
    new RegExp(`^"?\\d[^${delimiter}\\n]*${delimiter}[ "]*([\\w-]+)`, "gm"),
  ))
    packs.add(pack);
  if (packs.size > 1) throw new InputError(`it holds ${packs.size} packs; export one with --pack`, { file });
}
