import { MAX_DATA_BYTES } from "../data-pool.ts";
import type { Line } from "../line.ts";
import {
  errorFrame,
  type LogFormat,
  type LogFrame,
  lengthOfCode,
  logFrame,
  MAX_CLASSIC_BYTES,
} from "../log-format.ts";
import { readFlag } from "./cells.ts";
import { NamedColumns } from "./named-columns.ts";
import { UnixTimeCsv } from "./unix-time-csv.ts";

/** The CSV of python-can. Its data is in base64, and it marks neither the bus nor CAN FD. */
export class PythonCanCsv extends UnixTimeCsv implements LogFormat {
  readonly name = "python-can CSV";
  readonly #table = new NamedColumns(
    ["timestamp", "arbitrationid", "extended", "remote", "error", "dlc", "data"],
    [],
  );

  parse(line: Line): LogFrame | undefined {
    const at = this.#table.split(line);
    if (!at) return undefined;
    const time = this.timeIn(line, at.timestamp);
    const code = line.whole(at.dlc, 10, "a length");
    if (readFlag(line, at.error)) return errorFrame(time, "", false);
    const data = readFlag(line, at.remote) ? undefined : base64Cell(line, at.data, code);
    const fd = data !== undefined && data.length > MAX_CLASSIC_BYTES;
    return logFrame(time, "", line.hexId(at.arbitrationid), readFlag(line, at.extended), fd, data);
  }
}

function base64Cell(line: Line, field: number, code: number): Uint8Array {
  const text = line.text(field);
  const bytes = Buffer.from(text, "base64");
  // Most of python-can's sources count bytes under dlc, but some give the length code.
  const fits = [code, lengthOfCode(code, true), lengthOfCode(code, false)].includes(bytes.length);
  if (!fits || bytes.length > MAX_DATA_BYTES || bytes.toString("base64") !== text)
    throw line.expected(`${code} data bytes in base64`, field);
  return line.pool.copy(bytes, 0, bytes.length);
}
