import { InputError } from "../input-error.ts";
import type { Sheet } from "../workbook/sheet.ts";
import type { Specs } from "./columns.ts";
import { recognise } from "./file-format.ts";
import { locateTable, type TableOptions } from "./parse-table.ts";

const listed = (sheets: readonly Sheet[]): string =>
  sheets
    .slice(0, 20)
    .map(({ name }) => JSON.stringify(name))
    .join(", ");

/** The one sheet that has the wanted columns, with any sheets that carry it on. */
export function chooseSheets(
  all: readonly Sheet[],
  file: string,
  wanted: Specs,
  options: TableOptions<string>,
): Sheet {
  const sheets = joinContinued(all);
  const { override, flag } = options.sheet ?? {};
  if (override !== undefined) {
    const name = (
      all.find((sheet) => sheet.name.toLowerCase() === override.toLowerCase()) ?? all[Number(override) - 1]
    )?.name;
    const chosen = [...sheets, ...all].find((sheet) => sheet.name === name);
    if (!chosen) throw new InputError(`no sheet ${JSON.stringify(override)} among ${listed(all)}`, { file });
    return chosen;
  }
  const usable = sheets.filter(({ text }) => hasColumns(text, wanted, options));
  const records = usable.filter(({ name, text }) =>
    recognise(text, options.formats ?? [])?.sheets?.test(name),
  );
  const candidates = records.length > 0 ? records : usable;
  if (candidates.length > 1) {
    const advice = flag
      ? `choose one, as in ${flag} ${all.findIndex(({ name }) => name === candidates[0]?.name) + 1}, or by its name`
      : "save the right one in a file of its own";
    throw new InputError(`the sheets ${listed(candidates)} could each be the table; ${advice}`, { file });
  }
  // Where no sheet will do, the largest is the likeliest, and reading it tells the user what it lacks.
  const chosen = candidates[0] ?? sheets.toSorted((one, other) => other.text.length - one.text.length)[0];
  if (!chosen) throw new InputError("the workbook has no sheets", { file });
  return chosen;
}

function hasColumns(text: string, wanted: Specs, options: TableOptions<string>): boolean {
  try {
    const table = locateTable(text, "", wanted, options);
    return table.text
      .split("\n", table.header.line + 20)
      .slice(table.header.line)
      .some((line) => /\d/.test(line));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Testers carry a long test on in the next sheet, under the same headings and with the next record's number. */
function joinContinued(sheets: readonly Sheet[]): Sheet[] {
  const joined: Sheet[] = [];
  for (const sheet of sheets) {
    const [headings, firstRow = ""] = sheet.text.split("\n", 2);
    const at = joined.findLastIndex(
      ({ text }) =>
        text.startsWith(`${headings}\n`) && recordNumber(lastRow(text)) + 1 === recordNumber(firstRow),
    );
    const earlier = joined[at];
    if (earlier) joined[at] = { name: earlier.name, text: `${earlier.text}\n${sheet.text}` };
    else joined.push(sheet);
  }
  return joined;
}

const lastRow = (text: string): string => text.slice(text.lastIndexOf("\n") + 1);

const recordNumber = (row: string): number => Number(/^(\d+)\t/.exec(row)?.[1]);
