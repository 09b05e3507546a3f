import { InputError, locate } from "../input-error.ts";
import type { Specs } from "./columns.ts";
import { type Header, isComment } from "./header.ts";
import { isMissing, looksNumeric } from "./numbers.ts";
import { forEachRecord, type TableRecord } from "./records.ts";

const MAX_ROWS = 5_000_000;
const SUMMARY = /^(totals?|sum|mean|average)\b/i;

/** The cells of the matched columns, without comments, repeated headings or a footer. */
export function collectRows(
  text: string,
  file: string,
  header: Header,
  specs: Specs,
): { lines: number[]; cells: string[][]; warnings: string[] } {
  const indices = [...header.matches.values()].map(({ index }) => index);
  const mainIndices = [...header.matches].flatMap(([key, { index }]) => (specs[key]?.witness ? [] : [index]));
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
    if (isComment(row) || mainIndices.every((index) => row[index] === header.cells[index])) return;
    // A row of units may be nothing but dashes.
    if (lines.length === 0 && row.every(isMissing)) return;
    const first = row[0] ?? "";
    const isLabelled = SUMMARY.test(first) || (startsWithNumber && !/\d/.test(first) && !isMissing(first));
    if (isLabelled || !mainIndices.some((index) => /\d/.test(row[index] ?? "")) || isProse(row))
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
