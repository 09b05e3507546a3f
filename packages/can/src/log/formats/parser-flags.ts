import type { Line } from "../line.ts";
import {
  errorFrame,
  type LogFormat,
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  MAX_STANDARD_ID,
} from "../log-format.ts";
import { hasHexPrefix, hexCell, NamedColumns } from "./named-columns.ts";

const HEADER = "ParserFlags\tCh\tCounter\tT/R\tTime\tFlags\tCAN ID\tLen\tData";
const KNOWN_FLAGS = /^(\W*(e?x|ext(ended)?|std|r|rtr|remote|err(or)?)\b)*\W*$/i;

/** The tab-separated table in which many Nissan Leaf recordings come. It has no name but that of its first column. */
export class ParserFlags implements LogFormat {
  readonly name = "ParserFlags table";
  readonly stamps = "ms";
  readonly #table = new NamedColumns(["time", "canid", "len", "data"], ["ch", "flags"], HEADER);

  parse(line: Line): LogFrame | undefined {
    const at = this.#table.split(line);
    if (!at) return undefined;
    const timeMs = line.decimal(at.time);
    if (line.tryWhole(at.time, 10) < 0 || Number.isNaN(timeMs))
      throw line.expected("a time in whole milliseconds", at.time);
    const bus = line.nameOf(at.ch);
    // No document lists the flags, so one that does not explain itself is not guessed at.
    const flags = line.text(at.flags);
    if (flags.length > 32 || !KNOWN_FLAGS.test(flags)) throw line.expected("known flags", at.flags);
    if (/err/i.test(flags)) return errorFrame(timeMs, bus, false);
    if (!hasHexPrefix(line, at.canid)) throw line.expected("an id that starts with 0x", at.canid);
    const id = line.hexId(at.canid);
    const length = line.whole(at.len, 10, "a length");
    const data = /\br/i.test(flags) ? undefined : hexCell(line, at.data, length);
    return logFrame(
      timeMs,
      bus,
      id,
      id > MAX_STANDARD_ID || /x/i.test(flags),
      length > MAX_CLASSIC_BYTES,
      data,
    );
  }
}
