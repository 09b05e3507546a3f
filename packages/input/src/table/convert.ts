import type { ColumnMatch, ColumnSpec } from "./columns.ts";
import type { FoundColumn } from "./describe.ts";
import { type DecimalMark, parseNumber } from "./numbers.ts";
import { looksLikeDate, looksLikeTime, parseTimes, type Refuse } from "./times.ts";
import { parseUnit, unitName } from "./units.ts";

/** Turns a column's cells into numbers in the wanted unit. A number for `mark` is the row that leaves it open. */
export function convert(
  cells: readonly string[],
  spec: ColumnSpec,
  match: ColumnMatch,
  mark: DecimalMark | number,
  refuse: Refuse,
): Float64Array {
  if (spec.words) return Float64Array.from(cells, spec.words);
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

/** How `convert` reads a column that starts with this cell. */
export function howRead(first: string, spec: ColumnSpec, match: ColumnMatch): FoundColumn {
  const place = { heading: match.heading, number: match.index + 1 };
  if (spec.words) return { ...place, holds: "words", unit: undefined, unitFrom: undefined };
  const unitFrom = match.isUnitChosen ? "flag" : "file";
  if (spec.unit === "s" && looksLikeTime(first))
    return { ...place, holds: looksLikeDate(first) ? "dates" : "clock times", unit: "s", unitFrom };
  const written = parseUnit(/\D*$/.exec(first)?.[0] ?? "", spec.unit) ?? match.unit;
  if (!written) return { ...place, holds: "numbers", unit: spec.unit, unitFrom: undefined };
  return { ...place, holds: "numbers", unit: spec.unit && unitName(written), unitFrom };
}
