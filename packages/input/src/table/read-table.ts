import { InputError, locate } from "../input-error.ts";
import { readText } from "../text.ts";
import type { ColumnMatch, ColumnSpec } from "./columns.ts";
import { findHeader, type Header, isComment } from "./header.ts";
import { type DecimalMark, isMissing, likelyMark, looksNumeric, parseNumber, provenMark } from "./numbers.ts";
import { forEachRecord, type TableRecord } from "./records.ts";
import { looksLikeTime, parseTimes, type Refuse } from "./times.ts";

const MAX_BYTES = 2 ** 28;
const MAX_ROWS = 5_000_000;
const SUMMARY = /^(totals?|sum|mean|average)\b/i;

type Specs = Readonly<Record<string, ColumnSpec>>;

export interface TableOptions<Key> {
  /** 256 MiB unless given. */
  readonly maxBytes?: number;
  /** The order of the columns in a file that holds nothing but numbers. Without it, headings are required. */
  readonly withoutHeadings?: readonly Key[];
}

export interface Table<Wanted extends Specs> {
  /** Each row's line in the file. */
  readonly lines: readonly number[];
  /** Values in the wanted units, NaN where a cell is empty. An optional column may be absent. */
  readonly columns: {
    readonly [Key in keyof Wanted]: Wanted[Key] extends { optional: true }
      ? Float64Array | undefined
      : Float64Array;
  };
  /** The heading under which each column was found. */
  readonly headings: { readonly [Key in keyof Wanted]?: string };
  /** What was left out, with file and line, for the caller to show. */
  readonly warnings: readonly string[];
}

/** Reads the wanted columns of a table of numbers, as a tester or a spreadsheet saved it. */
export function readTable<const Wanted extends Specs>(
  file: string,
  wanted: Wanted,
  options: TableOptions<keyof Wanted & string> = {},
): Table<Wanted> {
  return parseTable(readText(file, options.maxBytes ?? MAX_BYTES), file, wanted, options);
}

export function parseTable<const Wanted extends Specs>(
  source: string,
  file: string,
  wanted: Wanted,
  options: TableOptions<keyof Wanted & string> = {},
): Table<Wanted> {
  if (source.startsWith("PK\x03\x04"))
    throw new InputError("this is a workbook or an archive; save the sheet as CSV", { file });
  const text = source.replaceAll("\0", "");
  const header = findHeader(text, file, wanted, options.withoutHeadings);
  const { lines, cells, warnings } = collectRows(text, file, header);
  if (lines.length === 0)
    throw new InputError("no rows of data below the headings", { file, line: header.line });

  const marks = cells.map(provenMark);
  const columns: Record<string, Float64Array> = {};
  const headings: Record<string, string> = {};
  for (const [position, [key, match]] of [...header.matches].entries()) {
    const [spec, column] = [wanted[key] as ColumnSpec, cells[position] as string[]];
    if (column.every((cell) => cell === "")) {
      if (spec.optional) continue;
      throw new InputError(`the column "${match.heading}" has no values`, { file, line: header.line });
    }
    const refuse: Refuse = (row, cause) => {
      const cell = JSON.stringify(column[row]?.slice(0, 40));
      throw new InputError(`${cell} in the column "${match.heading}" ${cause}`, { file, line: lines[row] });
    };
    const mark = marks[position] ?? marks.find(Boolean) ?? likelyMark(column, header.delimiter);
    columns[key] = convert(column, spec, match, mark, refuse);
    headings[key] = match.heading;
  }
  return { lines, columns, headings, warnings } as unknown as Table<Wanted>;
}

function collectRows(
  text: string,
  file: string,
  header: Header,
): { lines: number[]; cells: string[][]; warnings: string[] } {
  const indices = [...header.matches.values()].map(({ index }) => index);
  const lines: number[] = [];
  const cells = indices.map((): string[] => []);
  // Rows of words are a footer if no data follows them, and otherwise a fault to report.
  let held: TableRecord[] = [];
  let startsWithNumber = false;
  const keep = ({ cells: row, line }: TableRecord): void => {
    if (row.length > header.cells.length && row.slice(header.cells.length).some(Boolean)) {
      const counts = `${row.length} cells under ${header.cells.length} headings`;
      throw new InputError(`${counts}; put quotes round a value that holds the delimiter`, { file, line });
    }
    if (lines.push(line) === 1) startsWithNumber = looksNumeric(row[0] ?? "");
    for (const [position, index] of indices.entries()) {
      const cell = row[index] ?? "";
      cells[position]?.push(isMissing(cell) ? "" : cell);
    }
  };
  forEachRecord({ text, file, delimiter: header.delimiter, skipLines: header.line }, (record) => {
    const { cells: row, line } = record;
    if (line > MAX_ROWS) throw new InputError(`longer than the limit of ${MAX_ROWS} lines`, { file });
    if (isComment(row) || indices.every((index) => row[index] === header.cells[index])) return;
    // A row of units may be nothing but dashes.
    if (lines.length === 0 && row.every(isMissing)) return;
    const first = row[0] ?? "";
    const isLabelled = SUMMARY.test(first) || (startsWithNumber && !/\d/.test(first) && !isMissing(first));
    if (isLabelled || !indices.some((index) => /\d/.test(row[index] ?? "")) || isProse(row))
      held.push(record);
    else {
      for (const waiting of held) keep(waiting);
      held = [];
      keep(record);
    }
  });
  const warnings = held
    .slice(0, 1)
    .map(({ line }) => locate("the data ends above this line; the rest is left out", { file, line }));
  return { lines, cells, warnings };
}

const isProse = (row: readonly string[]): boolean =>
  /^\p{L}.* /u.test(row[0] ?? "") && !row.some(looksNumeric);

function convert(
  cells: readonly string[],
  spec: ColumnSpec,
  match: ColumnMatch,
  mark: DecimalMark | number,
  refuse: Refuse,
): Float64Array {
  const firstRow = cells.findIndex(Boolean);
  if (spec.unit === "s" && looksLikeTime(cells[firstRow] ?? "")) return parseTimes(cells, refuse);
  if (typeof mark === "number")
    return refuse(mark, "may hold a decimal comma or a thousands comma; use a decimal point, or no comma");
  if (Number.isNaN(match.unit?.scale))
    refuse(firstRow, "may be in milliohm or megohm; write mOhm or MOhm in the heading");
  const values = new Float64Array(cells.length).fill(Number.NaN);
  for (const [row, cell] of cells.entries()) {
    if (cell === "") continue;
    const value = parseNumber(cell, mark, match.unit, spec.unit);
    if (!Number.isFinite(value)) refuse(row, "is not a number");
    values[row] = match.negated ? -value : value;
  }
  return values;
}
