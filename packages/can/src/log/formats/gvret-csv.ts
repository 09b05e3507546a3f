import { spreadsheetId } from "../bad-line.ts";
import { MAX_DATA_BYTES } from "../data-pool.ts";
import type { Line } from "../line.ts";
import {
  type LogFormat,
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  MAX_STANDARD_ID,
  type StampKind,
} from "../log-format.ts";
import { namesOf, readFlag, readTime, separatorOf } from "./cells.ts";

/** The field of each column, or -1. */
interface Columns extends Readonly<Record<"time" | "id" | "extended" | "bus" | "length", number>> {
  /** The first of a run of fields, or the field of each byte. */
  readonly data: number | readonly number[];
}

const WITH_DIRECTION: Columns = { time: 0, id: 1, extended: 2, bus: 4, length: 5, data: 6 };
const WITHOUT_DIRECTION: Columns = { time: 0, id: 1, extended: 2, bus: 3, length: 4, data: 5 };

const ROW = /^-?[\d.]+([,;\t])[0-9a-f]+\1(true|false|0|1)\1([rt]x\1)?\d\1\d\d?(\1|$)/i;

/** The CSV of SavvyCAN and GVRET, also after a spreadsheet has saved it. */
export class GvretCsv implements LogFormat {
  readonly name = "SavvyCAN/GVRET CSV";
  stamps: StampKind = "counts";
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
    const marked = readFlag(line, columns.extended);
    const id = readId(line, columns.id, marked);
    const data = line.data(columns.data, line.whole(columns.length, 10, "a length"));
    const extended = marked || id > MAX_STANDARD_ID;
    return logFrame(time, line.nameOf(columns.bus), id, extended, data.length > MAX_CLASSIC_BYTES, data);
  }

  #skipsHeaderOrEmpty(text: string): boolean {
    const columns = columnsOfHeader(text);
    if (columns) [this.#columns, this.#separator] = [columns, separatorOf(text).charCodeAt(0)];
    if (columns) this.stamps = statedUnit(namesOf(text)[columns.time] ?? "");
    return columns !== undefined || /^[\s,;"]*$/.test(text);
  }
}

/** Some loggers name the unit in the heading, as in `Time (ms)`. The µ of `µs` is lost from a name, so `s` proves nothing. */
function statedUnit(heading: string): StampKind {
  const unit = heading.replace(/^time(stamps?)?/, "");
  return /^(ms|msec|milli)/.test(unit) ? "ms" : /^(us|micro)/.test(unit) ? "us" : "counts";
}

function columnsOfHeader(text: string): Columns | undefined {
  const names = namesOf(text);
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

/** Some spreadsheets write the id 2E6 out in full, as 2000000, which reads as hex. */
function readId(line: Line, field: number, markedExtended: boolean): number {
  const id = line.hexId(field);
  if (markedExtended || id <= MAX_STANDARD_ID || !/^[1-7]0{3,9}$/.test(line.text(field))) return id;
  throw spreadsheetId(line.text(field));
}
