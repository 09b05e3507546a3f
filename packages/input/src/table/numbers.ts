import { parseUnit, type Unit, type WrittenUnit } from "./units.ts";

export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MISSING = /^(|-+|—|–|\?|n\/?a|n\.a\.|nan|null|none|#n\/a|#[a-z/0]+[!?])$/i;
const FORMATTED = /^(\(?)([-+]?) ?([\d.,][\d.,' ]*)(e[-+]?\d+)?(-?)\)? ?(\D*)$/i;
const AMBIGUOUS_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ]\d{3})+)(\.\d*)?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?$/,
};
const MAX_LENGTH = 64;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

export const looksNumeric = (cell: string): boolean => /^[-+−–(]?[.,]?[\d０-９]/.test(cell);

function splitNumber(
  cell: string,
): { digits: string; exponent: string; sign: number; suffix: string } | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const parts = FORMATTED.exec(cell.normalize("NFKC").replace(/[−–]/g, "-").replace(/’/g, "'"));
  if (!parts) return undefined;
  const [, bracket, before, digits = "", exponent = "", after, suffix = ""] = parts;
  return { digits: digits.trim(), exponent, sign: bracket || before === "-" || after ? -1 : 1, suffix };
}

/** The decimal mark of the first cell that is unambiguous. `1,234` could have either mark. */
export function provenMark(cells: readonly string[]): DecimalMark | undefined {
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const { digits = "", exponent = "" } = splitNumber(cell) ?? {};
    if (AMBIGUOUS_MARK.test(digits) && exponent === "") continue;
    const point = GROUPED["."].test(digits);
    if (point !== GROUPED[","].test(digits)) return point ? "." : ",";
  }
  return undefined;
}

/** For a column whose marks all stand before three digits. Returns the row that leaves it open, if one does. */
export function likelyMark(cells: readonly string[], delimiter: string): DecimalMark | number {
  const row = cells.findIndex(
    (cell) => /[.,]/.test(cell) && AMBIGUOUS_MARK.test(splitNumber(cell)?.digits ?? ""),
  );
  // In a column that also holds 974, the comma of 1,110 separates thousands: with three fixed decimals, 974 would
  // have been written 974,000.
  const hasHundreds = cells.some((cell) => /^-?\d{3}$/.test(cell));
  if (cells[row]?.includes(",")) return hasHundreds ? "." : row;
  return row >= 0 && hasHundreds && delimiter === ";" ? "," : ".";
}

/** Reads one cell into the wanted unit. A unit typed beside the number beats the column's. NaN if it is no number. */
export function parseNumber(cell: string, mark: DecimalMark, written?: WrittenUnit, wanted?: Unit): number {
  if (mark === "." && PLAIN.test(cell)) return scaled(Number(cell), written);
  const parts = splitNumber(cell);
  if (!parts || !GROUPED[mark].test(parts.digits)) return Number.NaN;
  const own = parseUnit(parts.suffix, wanted);
  if (parts.suffix !== "" && (!own || own.unit !== wanted)) return Number.NaN;
  const digits = parts.digits.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", ".");
  return scaled(parts.sign * Number(digits + parts.exponent), own ?? written);
}

function scaled(value: number, unit: WrittenUnit | undefined): number {
  if (!unit) return value;
  // Dividing by 1000 is exact where multiplying by 0.001 is not.
  return (unit.scale < 1 ? value / (1 / unit.scale) : value * unit.scale) + unit.offset;
}
