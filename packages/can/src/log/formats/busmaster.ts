import { BadLine } from "../bad-line.ts";
import { BrokenLog } from "../frame-source.ts";
import type { Line } from "../line.ts";
import { errorFrame, type LogFormat, type LogFrame, logFrame } from "../log-format.ts";
import { parseClockUs, readClockUs, TimeOfDay } from "./time-of-day.ts";

const [TIME, DIRECTION, CHANNEL, ID, TYPE, LENGTH, DATA] = [0, 1, 2, 3, 4, 5, 6];
const FRAME_TYPE = /^([sx])(r|-fd)?$/;

/** The log of BUSMASTER, and SavvyCAN's export in its form: `time direction channel id type length data…`. */
export class Busmaster implements LogFormat {
  readonly name = "BusMaster";
  readonly stamps = "seconds";
  #base: 10 | 16 = 16;
  /** Times of day, times since the start, or gaps between frames. */
  #mode = "SYSTEM";
  #clock = new TimeOfDay();
  #startUs = 0;
  #elapsedUs = 0;

  parse(line: Line): LogFrame | undefined {
    line.splitAtSpaces();
    if (line.charAt(0, 0) === "*") return this.#header(`${line}`.toUpperCase());
    const timeS = this.#seconds(readClockUs(line, TIME));
    if (!line.is(DIRECTION, "rx") && !line.is(DIRECTION, "tx")) throw line.expected("Rx or Tx", DIRECTION);
    const bus = line.nameOf(CHANNEL);
    if (line.is(TYPE, "err")) return errorFrame(timeS, bus, false);
    const [, size, kind] = FRAME_TYPE.exec(line.text(TYPE).toLowerCase()) ?? [];
    if (!size) throw line.expected("a type of frame, such as s or x", TYPE);
    // The length is decimal in either base.
    const length = line.whole(LENGTH, 10, "a length");
    if (kind !== "r" && line.count > DATA + length)
      throw new BadLine(`more data bytes than the stated ${length}`);
    const data = kind === "r" ? undefined : line.data(DATA, length, this.#base);
    return logFrame(timeS, bus, line.whole(ID, this.#base, "an id"), size === "x", kind === "-fd", data);
  }

  #seconds(stampUs: number): number {
    if (this.#mode === "SYSTEM") return this.#clock.toSeconds(stampUs);
    this.#elapsedUs = stampUs + (this.#mode === "RELATIVE" ? this.#elapsedUs : 0);
    return (this.#startUs + this.#elapsedUs) / 1e6;
  }

  #header(text: string): undefined {
    const words = text.replaceAll("*", "").trim();
    const protocol = /^PROTOCOL (LIN|J1939|FLEXRAY)$/.exec(words)?.[1];
    if (protocol) throw new BrokenLog(`this is BusMaster's ${protocol} log; only its CAN log is read`);
    if (words === "HEX" || words === "DEC") this.#base = words === "HEX" ? 16 : 10;
    this.#mode = /^(SYSTEM|ABSOLUTE|RELATIVE) MODE$/.exec(words)?.[1] ?? this.#mode;
    if (words.startsWith("START DATE AND TIME")) this.#startSession(words);
  }

  /** The date names no zone, so it is taken as UTC. */
  #startSession(words: string): void {
    const [, day, month, year, time = ""] = / (\d\d?):(\d\d?):(\d{4}) (\S+)$/.exec(words) ?? [];
    const midnightUs = Date.UTC(Number(year), Number(month) - 1, Number(day)) * 1000;
    const startUs = parseClockUs(time);
    const isKnown = !Number.isNaN(midnightUs + startUs);
    this.#clock = isKnown ? new TimeOfDay(midnightUs, startUs) : new TimeOfDay();
    this.#startUs = isKnown ? midnightUs + startUs : 0;
    this.#elapsedUs = 0;
    if (!isKnown) throw new BadLine("the start is not day:month:year and a time, so times have no date");
  }
}
