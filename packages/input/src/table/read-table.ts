import { InputError } from "../input-error.ts";
import { decodeText, readBytes } from "../text.ts";
import { isZip, readWorkbook } from "../workbook/read-workbook.ts";
import { chooseSheets } from "./choose-sheets.ts";
import type { Specs } from "./columns.ts";
import type { FileFormat } from "./file-format.ts";
import { parseTable, type Table, type TableOptions } from "./parse-table.ts";
import { whyUnreadable } from "./unreadable.ts";

const MAX_BYTES = 2 ** 28;

/** Reads the wanted columns of a table of numbers, from text or a workbook, as a tester or a spreadsheet saved it. */
export function readTable<const Wanted extends Specs, Format extends FileFormat = FileFormat>(
  file: string,
  wanted: Wanted,
  options: TableOptions<keyof Wanted & string, Format> = {},
): Table<Wanted, Format> {
  const bytes = readBytes(file, options.maxBytes ?? MAX_BYTES);
  if (isZip(bytes)) {
    const { name, text } = chooseSheets(readWorkbook(bytes, file), file, wanted, options);
    return parseTable(text, `${file}[${name}]`, wanted, options);
  }
  const cause = whyUnreadable(bytes);
  if (cause) throw new InputError(cause, { file });
  return parseTable(decodeText(bytes), file, wanted, options);
}
