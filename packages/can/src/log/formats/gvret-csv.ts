import { BadLine, type Line, quote } from "../line.ts";
import {
  type LogFormat,
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  MAX_STANDARD_ID,
} from "../log-format.ts";

/** The field of each column, or -1. */
type Columns = Readonly<Record<"time" | "id" | "extended" | "bus" | "length" | "data", number>>;

const WITH_DIRECTION: Columns = { time: 0, id: 1, extended: 2, bus: 4, length: 5, data: 6 };
const WITHOUT_DIRECTION: Columns = { time: 0, id: 1, extended: 2, bus: 3, length: 4, data: 5 };

const ROW = /^-?[\d.]+([,;\t])[0-9a-f]+\1(true|false|0|1)\1([rt]x\1)?\d\1\d\d?(\1|$)/i;
const SCIENTIFIC = /^\d+([.,]\d*e[+-]?|e[+-])\d+$/i;
// Spreadsheets translate true and false: WAHR, VRAI, VERDADERO, FALSCH, FAUX, ONWAAR.
const TRUE_INITIALS = "1tTwWvV";
const FALSE_INITIALS = "0fFoO";

/** The CSV of SavvyCAN and GVRET, also after a spreadsheet has saved it. */
export class GvretCsv implements LogFormat {
  readonly name = "SavvyCAN/GVRET CSV";
  readonly stamps = "counts";
  #separator = 0;
  #columns: Columns | undefined;

  static recognises(text: string): boolean {
    return columnsOfHeader(text) !== undefined || ROW.test(text.replace(/["\r ]/g, ""));
  }

  parse(line: Line): LogFrame | undefined {
    this.#separator ||= separatorOf(`${line}`).charCodeAt(0);
    line.splitAt(this.#separator);
    this.#columns ??= line.tryWhole(3, 10) < 0 ? WITH_DIRECTION : WITHOUT_DIRECTION;
    const columns = this.#columns;
    const time = line.decimal(columns.time);
    if (Number.isNaN(time)) {
      const text = `${line}`;
      const header = columnsOfHeader(text);
      this.#columns = header ?? columns;
      if (header || /^[\s,;"]*$/.test(text)) return undefined;
      // An empty time, or one that a spreadsheet rounded to 1.7E+15, is missing; the frame is still good.
      const stamp = line.text(columns.time);
      if (stamp !== "" && !SCIENTIFIC.test(stamp)) throw line.expected("a time", columns.time);
    }
    const marked = isMarkedExtended(line, columns.extended);
    const id = readId(line, columns.id, marked);
    const data = line.data(columns.data, line.whole(columns.length, 10, "a length"));
    const extended = marked || id > MAX_STANDARD_ID;
    return logFrame(time, line.nameOf(columns.bus), id, extended, data.length > MAX_CLASSIC_BYTES, data);
  }
}

function separatorOf(text: string): string {
  return /[;\t]/.exec(text.trim())?.[0] ?? ",";
}

function columnsOfHeader(text: string): Columns | undefined {
  const names = text.split(separatorOf(text)).map((name) => name.toLowerCase().replace(/[^a-z0-9]/g, ""));
  const at = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const [id, length, data] = [at(/^id$/), at(/^(len|length|dlc)$/), at(/^d[01]$/)];
  if (id < 0 || length < 0 || data < 0) return undefined;
  return { time: at(/^time/), id, extended: at(/^ext/), bus: at(/^bus$/), length, data };
}

function isMarkedExtended(line: Line, field: number): boolean {
  const initial = line.charAt(field, 0);
  if (FALSE_INITIALS.includes(initial)) return false;
  if (TRUE_INITIALS.includes(initial)) return true;
  throw line.expected("true or false", field);
}

/** A spreadsheet takes the id 2E6 for two million, and writes 2.00E+06 or 2000000. */
function readId(line: Line, field: number, markedExtended: boolean): number {
  const id = line.tryWhole(field, 16);
  if (id >= 0 && (markedExtended || id <= MAX_STANDARD_ID)) return id;
  const text = line.text(field);
  if (SCIENTIFIC.test(text) || /^[1-7]0{3,9}$/.test(text)) {
    const original = /^([1-7])e\+(\d)$/.exec(Number(text.replace(",", ".")).toExponential());
    const guess = original && !markedExtended ? ` (probably from ${original[1]}E${original[2]})` : "";
    throw new BadLine(
      `a spreadsheet has turned the id into the number ${quote(text)}${guess}; ` +
        "use the original log, or import the ID column as text",
    );
  }
  return line.whole(field, 16, "an id in hex");
}
