import { BadLine } from "../bad-line.ts";
import type { Line } from "../line.ts";
import {
  errorFrame,
  type LogFormat,
  type LogFrame,
  lengthOfCode,
  logFrame,
  MAX_STANDARD_ID,
} from "../log-format.ts";
import { DAY_US } from "./time-of-day.ts";

/** The field of each column, or -1. */
type Columns = Readonly<Record<"offset" | "type" | "bus" | "id" | "length" | "code" | "data", number>>;

/** Columns in the notation of the `$COLUMNS` header. */
function columnsOf(letters: string): Columns {
  const list = letters.split(",").map((letter) => letter.trim());
  const at = (letter: string): number => list.indexOf(letter);
  const [offset, type, bus, id, length, code, data] = [
    at("O"),
    at("T"),
    at("B"),
    at("I"),
    at("l"),
    at("L"),
    at("D"),
  ];
  return { offset, type, bus, id, length, code, data };
}

const VERSION_1_0 = columnsOf("N,O,I,L,D");
const VERSION_1_1 = columnsOf("N,O,T,I,L,D");
const VERSION_1_2 = columnsOf("N,O,B,T,I,L,D");
const VERSION_1_3 = columnsOf("N,O,B,T,I,R,L,D");
const VERSION_2_0 = columnsOf("N,O,T,I,d,l,D");
const VERSION_2_1 = columnsOf("N,O,T,B,I,d,R,L,D");

type RowKind = "classic" | "fd" | "remote" | "error" | "status";

const ROW_KINDS: readonly (readonly [RowKind, readonly string[]])[] = [
  ["classic", ["dt", "rx", "tx"]],
  ["fd", ["fd", "fb", "fe", "bi"]],
  ["remote", ["rr"]],
  ["error", ["er", "error"]],
  ["status", ["st", "ec", "ev", "warng"]],
];

const STATUS_ID = 0xffff_ffff;
// The start time counts days from 30 December 1899.
const UNIX_EPOCH_DAYS = 25_569;

/** The trace files of PEAK-System's PCAN tools, versions 1.0 to 2.1. */
export class PeakTrc implements LogFormat {
  readonly name = "PEAK TRC";
  readonly stamps = "seconds";
  #columns = VERSION_2_0;
  #startUs = 0;

  static recognises(text: string): boolean {
    return /^\s*(;\$(FILEVERSION|STARTTIME|COLUMNS)|\d+\)\s+-?[\d.,]+\s+\w+\s+\w+(\s|$))/.test(text);
  }

  parse(line: Line): LogFrame | undefined {
    line.splitAtSpaces();
    if (line.charAt(0, 0) === ";") return this.#header(`${line}`);
    const columns = line.charAt(0, -1) === ")" ? columnsOfVersion1(line) : this.#columns;
    const offsetMs = line.decimal(columns.offset);
    if (Number.isNaN(offsetMs)) throw line.expected("a time offset", columns.offset);
    const timeS = (this.#startUs + Math.round(offsetMs * 1000)) / 1e6;
    const kind = columns.type < 0 ? "classic" : kindAt(line, columns.type);
    if (kind === undefined) throw line.expected("a type of row", columns.type);
    if (kind === "status") return undefined;
    const bus = line.nameOf(columns.bus);
    if (kind === "error" || line.is(columns.data, "error")) return errorFrame(timeS, bus, false);
    const id = line.hexId(columns.id);
    if (id === STATUS_ID) return undefined;
    const fd = kind === "fd";
    const remote = kind === "remote" || line.is(columns.data, "rtr");
    const data = remote ? undefined : line.data(columns.data, lengthOf(line, columns, fd));
    return logFrame(timeS, bus, id, line.width(columns.id) > 4 || id > MAX_STANDARD_ID, fd, data);
  }

  #header(text: string): undefined {
    const [, key, value = ""] = /^\s*;\$(\w+)\s*=(.*)/.exec(text) ?? [];
    if (key === "FILEVERSION") this.#columns = value.trim() === "2.1" ? VERSION_2_1 : VERSION_2_0;
    else if (key === "COLUMNS") this.#columns = columnsOf(value);
    else if (key === "STARTTIME") {
      const days = Number(value.replace(",", "."));
      if (!(days >= 0 && days < 1e6))
        throw new BadLine("the start time is no count of days, so times count from 0");
      this.#startUs = (Math.floor(days) - UNIX_EPOCH_DAYS) * DAY_US + Math.round((days % 1) * DAY_US);
    }
  }
}

/** Rows of version 1 show their own layout, so they are read even when the header is lost. */
function columnsOfVersion1(line: Line): Columns {
  if (kindAt(line, 2) !== undefined) return VERSION_1_1;
  if (kindAt(line, 3) === undefined) return VERSION_1_0;
  return line.is(5, "-") ? VERSION_1_3 : VERSION_1_2;
}

function kindAt(line: Line, field: number): RowKind | undefined {
  for (const [kind, words] of ROW_KINDS) {
    for (const word of words) if (line.is(field, word)) return kind;
  }
  return undefined;
}

function lengthOf(line: Line, columns: Columns, fd: boolean): number {
  if (columns.length >= 0) return line.whole(columns.length, 10, "a length");
  const code = line.whole(columns.code, 10, "a length");
  // Past 15 it is the length of a reassembled J1939 message, which is no single frame.
  return code > 15 ? code : lengthOfCode(code, fd);
}
