import { HASH, LOWER_R, OPENING, POINT, TAB, UNDERSCORE } from "../ascii.ts";
import { BadLine, badId, expected, quote } from "../bad-line.ts";
import { MAX_DATA_BYTES } from "../data-pool.ts";
import { digitAt, parseDecimal, parseWhole } from "../digits.ts";
import type { Line } from "../line.ts";
import {
  errorFrame,
  type LogFormat,
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  type StampKind,
} from "../log-format.ts";

/** The log form (`123#1122`) and the screen form (`123 [2] 11 22`) of can-utils' candump, in any mixture. */
export class Candump implements LogFormat {
  readonly name = "candump";
  stamps: StampKind = "seconds";
  #afterErrorFrame = false;

  static recognises(text: string): boolean {
    return /(^|\s)[0-9a-f]{3,8}(#(#?[0-9a-f.]*|r\d?)(_\w)?(\s|$)|\s+[[{]\w\d?[\]}](\s|$))/i.test(text);
  }

  parse(line: Line): LogFrame | undefined {
    // With -e, indented lines explain the error frame above them.
    if (this.#afterErrorFrame && line.bytes[line.start] === TAB && !Candump.recognises(`${line}`))
      return undefined;
    line.splitAtSpaces();
    const stampFields = line.bytes[line.startOf(0)] !== OPENING ? 0 : line.charAt(0, -1) === ")" ? 1 : 2;
    const timeS = stampFields === 0 ? Number.NaN : readStamp(line, stampFields);
    const frame = logForm(line, timeS, stampFields) ?? this.#screenForm(line, timeS, stampFields);
    this.#afterErrorFrame = frame.error;
    return frame;
  }

  #screenForm(line: Line, timeS: number, busField: number): LogFrame {
    // With -x, the direction and two CAN FD flags stand before the id.
    const hasExtras = line.is(busField + 1, "rx") || line.is(busField + 1, "tx");
    const idField = busField + (hasExtras ? 4 : 1);
    const lengthField = idField + 1;
    const brackets = line.charAt(lengthField, 0) + line.charAt(lengthField, -1);
    if (brackets !== "[]" && brackets !== "{}") throw new BadLine(`not a frame: ${quote(`${line}`.trim())}`);
    const id = line.hexId(idField);
    const bus = line.nameOf(busField);
    // -td and -tz both pad their seconds like this.
    if (line.width(0) === "(000.000000)".length && timeS < 1) this.stamps = "seconds-or-gaps";
    if (isErrorId(id)) return errorFrame(timeS, bus, false);
    // Braces hold a raw length code (-8), and a CAN FD length has two digits.
    const [start, end] = [line.startOf(lengthField) + 1, line.endOf(lengthField) - 1];
    const stated = parseWhole(line.bytes, start, end, brackets === "{}" ? 16 : 10);
    if (stated < 0) throw line.expected("a length", lengthField);
    const length = brackets === "{}" ? Math.min(stated, MAX_CLASSIC_BYTES) : stated;
    const data = line.is(lengthField + 1, "remote") ? undefined : screenData(line, lengthField + 1, length);
    return logFrame(timeS, bus, id, line.width(idField) > 3, end - start > 1, data);
  }
}

/** SocketCAN marks an error frame with bit 29 of the id. */
function isErrorId(id: number): boolean {
  return id >= 0x2000_0000 && id < 0x4000_0000;
}

/** Seconds in one field or, with -tA, a date and a time in two. The date names no zone, so it is taken as UTC. */
function readStamp(line: Line, fields: number): number {
  const timeS =
    fields === 1 ? parseDecimal(line.bytes, line.startOf(0) + 1, line.endOf(0) - 1) : readDate(line);
  if (Number.isNaN(timeS)) throw line.expected("a time in brackets", 0);
  return timeS;
}

function readDate(line: Line): number {
  const match = /^\((\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?\)$/.exec(`${line.text(0)}T${line.text(1)}`);
  return match ? Date.parse(`${match[1]}Z`) / 1000 + Number(match[2] ?? 0) : Number.NaN;
}

/** Reads `123#1122`, `123#R2` or `123##11122`. Returns nothing when the line is not in this form. */
function logForm(line: Line, timeS: number, busField: number): LogFrame | undefined {
  const { bytes } = line;
  const field = line.count > busField + 1 ? busField + 1 : busField;
  const start = line.startOf(field);
  const end = line.endOf(field);
  let at = start;
  while (at < end && bytes[at] !== HASH) at++;
  if (at === end) return undefined;
  const id = parseWhole(bytes, start, at, 16);
  if (id < 0) throw badId(bytes.toString("latin1", start, at));
  // Only a direction may follow; anything else means that the data is broken up or two lines have run together.
  if (line.count > field + 2 || line.width(field + 1) > 1 || line.tryWhole(field + 1, 16) >= 0) {
    throw line.expected("the end of the line", field + 1);
  }
  const bus = field === busField ? "" : line.nameOf(busField);
  if (isErrorId(id)) return errorFrame(timeS, bus, false);
  const extended = at - start > 3;
  const fd = bytes[++at] === HASH;
  if (fd && (at + 1 === end || digitAt(bytes, at + 1) < 0))
    throw line.expected("CAN FD flags after ##", field);
  if (fd) at += 2;
  const remote = ((bytes[at] as number) | 0x20) === LOWER_R && /#r\d?(_\w)?$/i.test(line.text(field));
  // A raw length code may follow the data, as in `_F`.
  const data = remote ? undefined : packedData(line, at, bytes[end - 2] === UNDERSCORE ? end - 2 : end);
  return logFrame(timeS, bus, id, extended, fd, data);
}

/** Pairs of hex digits, which points may separate. */
function packedData({ bytes, pool }: Line, start: number, end: number): Uint8Array {
  const first = pool.reserve();
  let length = 0;
  for (let at = start; at < end; at += 2) {
    if (bytes[at] === POINT) at++;
    const value = at + 1 < end ? (digitAt(bytes, at) << 4) | digitAt(bytes, at + 1) : -1;
    if (value < 0 || length === MAX_DATA_BYTES) {
      throw expected("data as at most 64 pairs of hex digits", bytes.toString("latin1", start, end));
    }
    pool.bytes[first + length++] = value;
  }
  return pool.take(length);
}

/** Bytes in hex, in binary (-i), or reversed and joined by backticks (-S). */
function screenData(line: Line, first: number, length: number): Uint8Array {
  if (line.width(first + length) === 2 && line.tryWhole(first + length, 16) >= 0) {
    throw new BadLine(`more data bytes than the stated ${length}`);
  }
  if (length === 0 || line.width(first) <= 2) return line.data(first, length);
  const words = line.text(first).includes("`")
    ? line.text(first).split("`").reverse()
    : Array.from({ length: Math.min(length, MAX_DATA_BYTES) }, (_, index) => line.text(first + index));
  const valid = words.every((word) => /^([01]{8}|[0-9a-f]{2})$/i.test(word));
  if (!valid || words.length !== length || length > MAX_DATA_BYTES) {
    throw line.expected(`${length} data bytes`, first);
  }
  return Uint8Array.from(words, (word) => Number.parseInt(word, word.length === 8 ? 2 : 16));
}
