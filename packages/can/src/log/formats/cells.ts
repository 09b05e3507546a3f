import { SCIENTIFIC } from "../bad-line.ts";
import type { Line } from "../line.ts";

// Spreadsheets translate true and false: WAHR, VRAI, VERDADERO, FALSCH, FAUX, ONWAAR.
const TRUE_INITIALS = "1tTwWvV";
const FALSE_INITIALS = "0fFoO";

export function separatorOf(text: string): string {
  return /[;\t]/.exec(text.trim())?.[0] ?? ",";
}

/** The names in a header row, in lower case and without spaces or punctuation. */
export function namesOf(text: string): string[] {
  return text.split(separatorOf(text)).map((name) => name.toLowerCase().replace(/[^a-z0-9]/g, ""));
}

/** An empty time, or one that a spreadsheet has rounded to 1.7E+15, is missing; the frame is still good. */
export function readTime(line: Line, field: number): number {
  const time = line.decimal(field);
  if (!Number.isNaN(time) || line.width(field) === 0) return time;
  const text = line.text(field).replace(",", ".");
  if (!SCIENTIFIC.test(text)) throw line.expected("a time", field);
  const [, decimals = "", exponent] = /(?:\.(\d*))?e(.*)/i.exec(text) ?? [];
  return decimals.length >= Number(exponent) && Number.isFinite(Number(text)) ? Number(text) : Number.NaN;
}

/** A flag that is empty, or has no column, is false. */
export function readFlag(line: Line, field: number): boolean {
  const initial = line.charAt(field, 0);
  if (FALSE_INITIALS.includes(initial)) return false;
  if (TRUE_INITIALS.includes(initial)) return true;
  throw line.expected("true or false", field);
}
