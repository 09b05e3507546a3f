import { InputError, locate } from "@cellwarden/input";
import { BrokenGzip, logBytes } from "./log-bytes.ts";
import type { LogFrame } from "./log-format.ts";
import { LogParser } from "./log-parser.ts";
import { LogSummary } from "./log-summary.ts";
import { Stamps, type TimeUnit } from "./stamps.ts";
import { WholeLines } from "./whole-lines.ts";

const MAX_BYTES_BEFORE_FORMAT = 2 ** 20;
const NOT_A_LOG =
  "not a CAN log in a known format (candump, Vector ASC, PEAK TRC, SavvyCAN/GVRET CSV or CRTD)";

export interface LogOptions {
  /** Hears of bad lines, as `file:line: cause`. After the first hundred they are only counted. */
  onProblem(message: string): void;
  /** Keeps only this interface or channel. Without it, all buses are read in the file's order. */
  readonly bus?: string;
  /** The unit of the stamps, for formats that do not fix one. Without it, the traffic decides. */
  readonly timeUnit?: TimeUnit;
}

/** Batches of frames, none of them empty. It can be read once. */
export interface CanLog extends AsyncIterable<LogFrame[]> {
  readonly summary: LogSummary;
}

/** Streams a log in constant memory, with times as the file states them. `-` is standard input. */
export function readLog(file: string, options: LogOptions): CanLog {
  const summary = new LogSummary();
  const batches = readBatches(file, options, summary);
  return { summary, [Symbol.asyncIterator]: () => batches };
}

async function* readBatches(
  file: string,
  options: LogOptions,
  summary: LogSummary,
): AsyncGenerator<LogFrame[]> {
  const shownAs = file === "-" ? "standard input" : file;
  const parser = new LogParser(shownAs, (message) => options.onProblem(message));
  const stamps = new Stamps(options.timeUnit);
  const lines = new WholeLines();

  function* framesOf(block: Buffer, ended: boolean): Generator<LogFrame[]> {
    const parsed = parser.parse(block);
    if (!parser.format) return;
    const all = stamps.convert(parsed, parser.format.stamps, ended);
    const frames = options.bus === undefined ? all : all.filter(({ bus }) => bus === options.bus);
    summary.format = parser.format.name;
    summary.badLines = parser.badLines;
    summary.timeUnit = stamps.unit;
    summary.timesWereGaps = stamps.areGaps;
    summary.noteBuses(all);
    summary.count(frames);
    if (frames.length > 0) yield frames;
  }

  let bytesRead = 0;
  try {
    for await (const chunk of logBytes(file, shownAs)) {
      yield* framesOf(lines.push(chunk), false);
      bytesRead += chunk.length;
      if (!parser.format && bytesRead > MAX_BYTES_BEFORE_FORMAT)
        throw new InputError(NOT_A_LOG, { file: shownAs });
    }
    yield* framesOf(lines.rest(), true);
  } catch (error) {
    if (!(error instanceof BrokenGzip)) throw error;
    const cause = `the gzip data is cut off or damaged (${error.message})`;
    if (!parser.format) throw new InputError(cause, { file: shownAs });
    options.onProblem(locate(`${cause}; the log ends here`, { file: shownAs, line: parser.lineNumber + 1 }));
    yield* framesOf(Buffer.alloc(0), true);
  }
  if (summary.frames === 0) throw new InputError(whyNoFrames(summary, bytesRead, options), { file: shownAs });
}

function whyNoFrames({ format, buses }: LogSummary, bytesRead: number, { bus }: LogOptions): string {
  if (bytesRead === 0) return "the file is empty";
  if (format === undefined) return NOT_A_LOG;
  if (buses.size === 0) return `this ${format} log holds no frame that can be read`;
  return `no frame on the bus "${bus}"; the log has ${[...buses].map((name) => `"${name}"`).join(", ")}`;
}
