import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../input-error.ts";

/** Two spaces stand for aligned columns, whose headings may hold single spaces. */
export const DELIMITERS = ["\t", ";", ",", "|", "  ", " "];

export interface TableRecord {
  readonly cells: string[];
  /** The line on which the record ends. */
  readonly line: number;
}

// A unit in brackets stays with the heading before it, and a time of day with its date.
const SPACES = /(?<!\s)\s+(?![\s([]|[AP]M\b|(?<=\d[-/.]\d+\s)\d+:\d)/;

function splitLine(line: string, delimiter: string): string[] {
  if (delimiter.startsWith(" "))
    return line
      .replace(/^[#%]\s+/, "")
      .trim()
      .split(delimiter === " " ? SPACES : /\s{2,}/);
  return line.split(delimiter).map((cell) => cell.trim());
}

/** Visits each record that holds anything, and is not on the first `skipLines` lines. */
export function forEachRecord(
  source: { text: string; file: string; delimiter: string; skipLines: number },
  visit: (record: TableRecord) => void,
): void {
  const { text, file, delimiter, skipLines } = source;
  let start = 0;
  for (let skipped = 0; skipped < skipLines; skipped++) start = text.indexOf("\n", start) + 1 || text.length;
  let line = skipLines;
  const offer = (cells: string[]): void => {
    if (cells.some((cell) => cell !== "")) visit({ cells, line });
  };

  // Without quotes a plain split gives the same cells, several times faster.
  if (delimiter.startsWith(" ") || !text.includes('"', start)) {
    while (start < text.length) {
      const next = text.indexOf("\n", start) + 1 || text.length;
      line++;
      offer(splitLine(text.slice(start, next), delimiter));
      start = next;
    }
    return;
  }
  try {
    parse(text.slice(start), {
      delimiter,
      record_delimiter: "\n",
      ltrim: delimiter !== "\t",
      relax_quotes: true,
      relax_column_count: true,
      on_record: (cells: string[], { lines }) => {
        line = skipLines + lines;
        offer(cells.map((cell) => cell.trim()));
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError("a quotation mark is out of place or never closed", { file, line: line + 1 });
  }
}
