import { SCIENTIFIC, spreadsheetId } from "../bad-line.ts";
import { MAX_DATA_BYTES } from "../data-pool.ts";
import type { Line } from "../line.ts";
import {
  type LogFormat,
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  MAX_STANDARD_ID,
} from "../log-format.ts";

/** The field of each column, or -1. */
interface Columns extends Readonly<Record<"time" | "id" | "extended" | "bus" | "length", number>> {
  /** The first of a run of fields, or the field of each byte. */
  readonly data: number | readonly number[];
}

const WITH_DIRECTION: Columns = { time: 0, id: 1, extended: 2, bus: 4, length: 5, data: 6 };
const WITHOUT_DIRECTION: Columns = { time: 0, id: 1, extended: 2, bus: 3, length: 4, data: 5 };

const ROW = /^-?[\d.]+([,;\t])[0-9a-f]+\1(true|false|0|1)\1([rt]x\1)?\d\1\d\d?(\1|$)/i;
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
    if (line.tryWhole(columns.length, 10) < 0 && this.#skipsHeaderOrEmpty(`${line}`)) return undefined;
    const time = readTime(line, columns.time);
    const marked = isMarkedExtended(line, columns.extended);
    const id = readId(line, columns.id, marked);
    const data = line.data(columns.data, line.whole(columns.length, 10, "a length"));
    const extended = marked || id > MAX_STANDARD_ID;
    return logFrame(time, line.nameOf(columns.bus), id, extended, data.length > MAX_CLASSIC_BYTES, data);
  }

  #skipsHeaderOrEmpty(text: string): boolean {
    const columns = columnsOfHeader(text);
    if (columns) [this.#columns, this.#separator] = [columns, separatorOf(text).charCodeAt(0)];
    return columns !== undefined || /^[\s,;"]*$/.test(text);
  }
}

function separatorOf(text: string): string {
  return /[;\t]/.exec(text.trim())?.[0] ?? ",";
}

function columnsOfHeader(text: string): Columns | undefined {
  const names = text.split(separatorOf(text)).map((name) => name.toLowerCase().replace(/[^a-z0-9]/g, ""));
  const at = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const [id, length, firstByte] = [at(/^id$/), at(/^(len|length|dlc)$/), at(/^d0$/) < 0 ? 1 : 0];
  const named = Array.from({ length: MAX_DATA_BYTES }, (_, index) => names.indexOf(`d${firstByte + index}`));
  const [first = -1] = named;
  if (id < 0 || length < 0 || first < 0) return undefined;
  // The header stops at D8 even where CAN FD rows run on.
  const lastColumn = names.findLastIndex((name) => name !== "");
  const runsOn = named.every((field, index) => field === (first + index > lastColumn ? -1 : first + index));
  return {
    time: at(/^time/),
    id,
    extended: at(/^ext/),
    bus: at(/^bus$/),
    length,
    data: runsOn ? first : named,
  };
}

/** An empty time, or one that a spreadsheet has rounded to 1.7E+15, is missing; the frame is still good. */
function readTime(line: Line, field: number): number {
  const time = line.decimal(field);
  if (!Number.isNaN(time) || line.width(field) === 0) return time;
  const text = line.text(field).replace(",", ".");
  if (!SCIENTIFIC.test(text)) throw line.expected("a time", field);
  const [, decimals = "", exponent] = /(?:\.(\d*))?e(.*)/i.exec(text) ?? [];
  return decimals.length >= Number(exponent) && Number.isFinite(Number(text)) ? Number(text) : Number.NaN;
}

function isMarkedExtended(line: Line, field: number): boolean {
  const initial = line.charAt(field, 0);
  if (FALSE_INITIALS.includes(initial)) return false;
  if (TRUE_INITIALS.includes(initial)) return true;
  throw line.expected("true or false", field);
}

/** Some spreadsheets write the id 2E6 out in full, as 2000000, which reads as hex. */
function readId(line: Line, field: number, markedExtended: boolean): number {
  const id = line.hexId(field);
  if (markedExtended || id <= MAX_STANDARD_ID || !/^[1-7]0{3,9}$/.test(line.text(field))) return id;
  throw spreadsheetId(line.text(field));
}
