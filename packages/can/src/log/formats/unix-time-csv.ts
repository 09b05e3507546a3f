import type { Line } from "../line.ts";
import type { StampKind } from "../log-format.ts";
import { readTime } from "./cells.ts";

// In seconds, this lies thousands of years ahead.
const LATEST_EPOCH_S = 1e11;

/** A format that calls for Unix seconds. Other loggers borrow its header, and not all of them count seconds. */
export abstract class UnixTimeCsv {
  #firstTime: number | undefined;

  get stamps(): StampKind {
    return (this.#firstTime ?? 0) > LATEST_EPOCH_S ? "counts" : "seconds";
  }

  protected timeIn(line: Line, field: number): number {
    const time = readTime(line, field);
    this.#firstTime ??= time;
    return time;
  }
}
