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
import { hexCell, NamedColumns } from "./named-columns.ts";
import { UnixTimeCsv } from "./unix-time-csv.ts";

/** The CSV of CSS Electronics' mdf2csv and webCAN. Later releases add the columns ESI and RTR. */
export class CanedgeCsv extends UnixTimeCsv implements LogFormat {
  readonly name = "CANedge CSV";
  readonly #table = new NamedColumns(
    ["timestampepoch", "id", "ide", "dlc", "databytes"],
    ["buschannel", "datalength", "edl", "rtr"],
  );

  parse(line: Line): LogFrame | undefined {
    const at = this.#table.split(line);
    if (!at) return undefined;
    const time = this.timeIn(line, at.timestampepoch);
    const bus = line.nameOf(at.buschannel);
    const markedFd = readFlag(line, at.edl);
    if (line.is(at.databytes, "error frame")) return errorFrame(time, bus, markedFd);
    const length =
      at.datalength < 0
        ? lengthOfCode(line.whole(at.dlc, 10, "a length code"), markedFd)
        : line.whole(at.datalength, 10, "a length");
    // Before the RTR column, a remote frame showed only by having a length and no data.
    const lacksData = length > 0 && line.count > at.databytes && line.width(at.databytes) === 0;
    const remote = at.rtr < 0 ? lacksData && !line.unterminated : readFlag(line, at.rtr);
    const data = remote ? undefined : hexCell(line, at.databytes, length);
    const fd = at.edl < 0 ? length > MAX_CLASSIC_BYTES : markedFd;
    return logFrame(time, bus, line.hexId(at.id), readFlag(line, at.ide), fd, data);
  }
}
