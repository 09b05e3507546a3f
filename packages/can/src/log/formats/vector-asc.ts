import { BadLine, badId, quote } from "../bad-line.ts";
import { parseWhole, roundToMicrosecond } from "../digits.ts";
import type { Line } from "../line.ts";
import {
  errorFrame,
  type LogFormat,
  type LogFrame,
  lengthOfCode,
  logFrame,
  MAX_STANDARD_ID,
} from "../log-format.ts";

const HEADER = /^\s*(date\s.*\d:\d|base\s+(hex|dec)\b|(no )?internal events|(begin|end)\s+triggerblock)/i;
const FRAME = /^\s*\d+[.,]\d+\s+(\d+\s+\w+\s+[rt]x\s+[dr]\b|canfd\s+\d+\s+[rt]x\s)/i;
const REMOTE_FLAG = 0x10;

/** The text log of Vector's CANalyzer and CANoe. */
export class VectorAsc implements LogFormat {
  readonly name = "Vector ASC";
  readonly stamps = "seconds";
  #base: 10 | 16 = 16;
  #relative = false;
  #timeS = 0;

  static recognises(text: string): boolean {
    return HEADER.test(text) || FRAME.test(text);
  }

  parse(line: Line): LogFrame | undefined {
    line.splitAtSpaces();
    const stampS = line.decimal(0);
    if (Number.isNaN(stampS)) return this.#header(`${line}`);
    // A relative stamp counts from the event before, whether or not that was a frame.
    this.#timeS = this.#relative ? roundToMicrosecond(this.#timeS + stampS) : stampS;
    if (line.is(1, "canfd")) return this.#fdFrame(line);
    if (line.count === 1) throw line.expected("an event after the time", 1);
    return line.tryWhole(1, 10) < 0 ? undefined : this.#classicFrame(line);
  }

  #header(text: string): undefined {
    if (!HEADER.test(text)) throw new BadLine(`not an event: ${quote(text.trim())}`);
    if (!/^\s*base/i.test(text)) return;
    this.#base = /base\s+dec/i.test(text) ? 10 : 16;
    this.#relative = /timestamps\s+relative/i.test(text);
  }

  /** `time channel id direction d length data…`, or `r` for a remote frame. */
  #classicFrame(line: Line): LogFrame | undefined {
    if (line.is(2, "errorframe")) return errorFrame(this.#timeS, line.nameOf(1), false);
    if (!isOnTheBus(line, 3)) {
      // A request to send is logged again once it is sent. Statistics and the like have a word in place of the id.
      if (line.is(3, "txrq") || (line.count > 2 && this.#idAt(line, 2) < 0)) return undefined;
      throw line.expected("Rx or Tx", 3);
    }
    if (line.is(4, "r")) return this.#frame(line, 1, 2, false, undefined);
    if (!line.is(4, "d")) throw line.expected("d or r", 4);
    const length = lengthOfCode(line.whole(5, 16, "a length"), false);
    return this.#frame(line, 1, 2, false, line.data(6, length, this.#base));
  }

  /** `time CANFD channel direction id [name] brs esi code length data… duration bits flags…` */
  #fdFrame(line: Line): LogFrame | undefined {
    if (line.is(3, "txrq")) return undefined;
    if (!isOnTheBus(line, 3)) throw line.expected("Rx or Tx", 3);
    if (line.is(4, "errorframe")) return errorFrame(this.#timeS, line.nameOf(2), true);
    const codeField = line.tryWhole(5, 10) < 0 ? 8 : 7;
    const code = line.whole(codeField, 16, "a length code");
    const length = line.whole(codeField + 1, 10, "a length");
    const flags = Math.max(0, line.tryWhole(codeField + 4, 16));
    const remote = length === 0 && (code > 0 || (flags & REMOTE_FLAG) !== 0);
    return this.#frame(line, 2, 4, true, remote ? undefined : line.data(codeField + 2, length, this.#base));
  }

  #frame(line: Line, busField: number, idField: number, fd: boolean, data: Uint8Array | undefined): LogFrame {
    let id = this.#idAt(line, idField);
    let extended = endsInX(line, idField);
    if (id < 0 || (id > MAX_STANDARD_ID && !extended)) {
      // With a database attached, a name stands in place of the id, which follows in decimal at the end.
      const match = /\sID = (\d+)(x?)(\s|$)/.exec(`${line}`);
      if (match) [id, extended] = [Number(match[1]), match[2] === "x"];
      else if (id < 0) throw badId(line.text(idField));
    }
    return logFrame(this.#timeS, line.nameOf(busField), id, extended || id > MAX_STANDARD_ID, fd, data);
  }

  #idAt(line: Line, field: number): number {
    const end = line.endOf(field) - (endsInX(line, field) ? 1 : 0);
    return parseWhole(line.bytes, line.startOf(field), end, this.#base);
  }
}

function isOnTheBus(line: Line, field: number): boolean {
  return line.is(field, "rx") || line.is(field, "tx");
}

function endsInX(line: Line, field: number): boolean {
  const last = line.charAt(field, -1);
  return last === "x" || last === "X";
}
