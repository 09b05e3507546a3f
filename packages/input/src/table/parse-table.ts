import { InputError, locate } from "../input-error.ts";
import { collectRows } from "./collect-rows.ts";
import { type ColumnSpec, isWitness, type Specs } from "./columns.ts";
import { convert, howRead } from "./convert.ts";
import type { FoundColumn } from "./describe.ts";
import { type FileFormat, recognise, withFormat } from "./file-format.ts";
import { findHeader, type Header } from "./header.ts";
import { unquoteRows } from "./layouts.ts";
import { likelyMark, provenMark } from "./numbers.ts";
import type { Refuse } from "./times.ts";

export interface TableOptions<Key, Format extends FileFormat = FileFormat> {
  /** 256 MiB unless given. */
  readonly maxBytes?: number;
  /** The order of the columns in a file that holds nothing but numbers. Without it, headings are required. */
  readonly withoutHeadings?: readonly Key[];
  /** The makers' formats to look for, in this order. Any other file is read as a general table. */
  readonly formats?: readonly Format[];
  /** The user's choice among a workbook's sheets, and the flag that makes it. */
  readonly sheet?: { readonly override: string | undefined; readonly flag: string };
}

export interface Table<Wanted extends Specs, Format extends FileFormat = FileFormat> {
  /** The file's name for messages, with the sheet if it is a workbook. */
  readonly file: string;
  readonly format: Format | undefined;
  /** Each row's line in the file. */
  readonly lines: readonly number[];
  /** Values in the wanted units, NaN where a cell is empty. An optional column may be absent. */
  readonly columns: Each<Wanted, Float64Array>;
  readonly found: Each<Wanted, FoundColumn>;
  /** What was left out, with file and line, for the caller to show. */
  readonly warnings: readonly string[];
}

type Each<Wanted extends Specs, Value> = {
  readonly [Key in keyof Wanted]: Wanted[Key] extends { optional: true } ? Value | undefined : Value;
};

/** Recognises the format, strips the text down to its table, and finds the headings. */
export function locateTable<Format extends FileFormat>(
  source: string,
  file: string,
  wanted: Specs,
  options: TableOptions<string, Format>,
): { text: string; format: Format | undefined; header: Header } {
  const plain = unquoteRows(source.replaceAll("\0", ""));
  const format = recognise(plain, options.formats ?? []);
  const text = format?.layout?.(plain) ?? plain;
  const header = findHeader(text, file, withFormat(wanted, format), {
    order: options.withoutHeadings,
    takesFirst: format !== undefined,
  });
  return { text, format, header };
}

export function parseTable<const Wanted extends Specs, Format extends FileFormat = FileFormat>(
  source: string,
  file: string,
  wanted: Wanted,
  options: TableOptions<keyof Wanted & string, Format> = {},
): Table<Wanted, Format> {
  const { text, format, header } = locateTable(source, file, wanted, options);
  const { lines, cells, warnings } = collectRows(text, file, header, wanted);
  if (lines.length === 0)
    throw new InputError("no rows of data below the headings", { file, line: header.line });
  if (format?.caveat?.mark.test(source)) warnings.push(locate(format.caveat.warning, { file }));

  const marks = cells.map(provenMark);
  const columns: Record<string, Float64Array> = {};
  const found: Record<string, FoundColumn> = {};
  for (const [position, [key, match]] of [...header.matches].entries()) {
    const [spec, column] = [wanted[key] as ColumnSpec, cells[position] as string[]];
    const first = column.find(Boolean);
    if (first === undefined) {
      if (spec.optional) continue;
      throw new InputError(`the column "${match.heading}" has no values`, { file, line: header.line });
    }
    const refuse: Refuse = (row, cause) => {
      const cell = JSON.stringify(column[row]?.slice(0, 40));
      throw new InputError(`${cell} in the column "${match.heading}" ${cause}`, { file, line: lines[row] });
    };
    const mark = marks[position] ?? marks.find(Boolean) ?? likelyMark(column, header.delimiter);
    try {
      columns[key] = convert(column, spec, match, mark, refuse);
      found[key] = howRead(first.slice(0, 64), spec, match);
    } catch (error) {
      if (!(error instanceof InputError && isWitness(spec))) throw error;
    }
  }
  return { file, format, lines, columns, found, warnings } as unknown as Table<Wanted, Format>;
}
