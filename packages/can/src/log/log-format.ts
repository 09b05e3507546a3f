import type { CanFrame } from "../frame.ts";
import { BadLine } from "./bad-line.ts";
import type { Line } from "./line.ts";

/** A frame as a log states it. `timeS` is NaN where the log gives no time. */
export interface LogFrame extends CanFrame {
  /** The interface or channel, in the log's own words; empty where it names none. */
  bus: string;
}

export const TIME_UNITS = ["s", "ms", "us"] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

/** What a format's stamps are: seconds, counts of an unstated or a stated unit, or seconds that may be gaps. */
export type StampKind = "seconds" | "counts" | TimeUnit | "seconds-or-gaps";

/** Reads the lines of one log, and remembers what its header said. */
export interface LogFormat {
  readonly name: string;
  readonly stamps: StampKind;
  /** Returns nothing for a header or an event that is no frame, and throws `BadLine` for a fault. */
  parse(line: Line): LogFrame | undefined;
}

export const NO_DATA = new Uint8Array(0);
export const MAX_STANDARD_ID = 0x7ff;
export const MAX_EXTENDED_ID = 0x1fff_ffff;
export const MAX_CLASSIC_BYTES = 8;

const FD_LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];

/** The bytes that a data length code stands for. */
export function lengthOfCode(code: number, fd: boolean): number {
  return fd ? (FD_LENGTHS[code] ?? code) : Math.min(code, MAX_CLASSIC_BYTES);
}

/** A data frame or, without data, a remote frame. Every frame is made here, so all have one shape. */
export function logFrame(
  timeS: number,
  bus: string,
  id: number,
  extended: boolean,
  fd: boolean,
  data: Uint8Array | undefined,
): LogFrame {
  if (id > (extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID)) {
    throw new BadLine(`the id ${id.toString(16).toUpperCase()} does not fit in ${extended ? 29 : 11} bits`);
  }
  if (!fd && data !== undefined && data.length > MAX_CLASSIC_BYTES) {
    throw new BadLine(`${data.length} data bytes in a frame that is not CAN FD`);
  }
  return { timeS, id, extended, fd, remote: data === undefined, error: false, data: data ?? NO_DATA, bus };
}

/** Loggers describe errors each in their own way, so an error frame keeps only its time and bus. */
export function errorFrame(timeS: number, bus: string, fd: boolean): LogFrame {
  const frame = logFrame(timeS, bus, 0, true, fd, NO_DATA);
  frame.error = true;
  return frame;
}
