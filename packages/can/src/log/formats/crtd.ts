import type { Line } from "../line.ts";
import { type LogFormat, type LogFrame, logFrame, MAX_CLASSIC_BYTES, type StampKind } from "../log-format.ts";

/** The log of the Open Vehicle Monitoring System: `time [bus]R11 id data…`. */
export class Crtd implements LogFormat {
  readonly name = "CRTD";
  stamps: StampKind = "counts";

  static recognises(text: string): boolean {
    return /^\s*-?[\d.,]+\s+\d*([RT](11|29)\s+[0-9a-fA-F]+(\s|$)|CXX\s)/.test(text);
  }

  parse(line: Line): LogFrame | undefined {
    line.splitAtSpaces();
    const time = line.decimal(0);
    if (Number.isNaN(time)) throw line.expected("a time", 0);
    // The format calls for seconds with a fraction, but some writers count microseconds.
    if (line.tryWhole(0, 10) < 0) this.stamps = "seconds";
    const kind = line.charAt(1, -3);
    // Comments, events, statistics and commands all start with C.
    if (kind === "C") return undefined;
    const bits = line.charAt(1, -2) + line.charAt(1, -1);
    if ((kind !== "R" && kind !== "T") || (bits !== "11" && bits !== "29")) {
      throw line.expected("R11, R29, T11 or T29", 1);
    }
    const bus = line.name(line.startOf(1), line.endOf(1) - 3) || "1";
    const id = line.hexId(2);
    const data = line.data(3, line.count - 3);
    return logFrame(time, bus, id, bits === "29", data.length > MAX_CLASSIC_BYTES, data);
  }
}
