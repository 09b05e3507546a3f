import { BadLine } from "../bad-line.ts";
import type { Line } from "../line.ts";
import { type LogFormat, type LogFrame, logFrame } from "../log-format.ts";
import { readClockUs, TimeOfDay } from "./time-of-day.ts";

const [TIME, TYPE, FORMAT, ID, LENGTH, DATA] = [2, 3, 5, 7, 8, 9];

/** The text of CANalyst USB adapters: `number direction time Data frame Standard frame id length data…`. */
export class Canalyst implements LogFormat {
  readonly name = "CANalyst text";
  readonly stamps = "seconds";
  readonly #clock = new TimeOfDay();

  parse(line: Line): LogFrame | undefined {
    // The zero bytes between its columns count as spaces.
    line.splitAtSpaces();
    if (line.is(0, "no")) return undefined;
    const timeUs = readClockUs(line, TIME);
    const remote = line.is(TYPE, "remote");
    if (!remote && !line.is(TYPE, "data")) throw line.expected("Data frame or Remote frame", TYPE);
    const extended = line.is(FORMAT, "extended") || line.is(FORMAT, "extend");
    if (!extended && !line.is(FORMAT, "standard"))
      throw line.expected("Standard frame or Extended frame", FORMAT);
    const length = line.whole(LENGTH, 10, "a length");
    if (!remote && line.count > DATA + length) throw new BadLine(`more data bytes than the stated ${length}`);
    const data = remote ? undefined : line.data(DATA, length);
    return logFrame(this.#clock.toSeconds(timeUs), "", line.hexId(ID), extended, false, data);
  }
}
