import { InputError, locate } from "@cellwarden/input";
import { type Batches, BrokenLog, type FrameSource } from "./frame-source.ts";
import { binaryFormatOf, FORMAT_NAMES } from "./known-formats.ts";
import { logBytes } from "./log-bytes.ts";
import type { LogFrame, TimeUnit } from "./log-format.ts";
import { LogSummary } from "./log-summary.ts";
import { Stamps } from "./stamps.ts";
import { TextLog } from "./text-log.ts";
import { UnpackingLimit } from "./unpacking-limit.ts";

const MAX_BYTES_BEFORE_FORMAT = 2 ** 20;
const NOT_A_LOG = `not a CAN log in a known format (${FORMAT_NAMES})`;

export interface LogOptions {
  /** Hears of bad lines, as `file:line: cause`, and of doubts. After the first hundred, bad lines are only counted. */
  onProblem(message: string): void;
  /** Hears how the times were read, where the traffic had to tell. The summary says the same. */
  onJudgement?(message: string): void;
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
  path: string,
  options: LogOptions,
  summary: LogSummary,
): AsyncGenerator<LogFrame[]> {
  const file = path === "-" ? "standard input" : path;
  const onProblem = (message: string): void => options.onProblem(message);
  const stamps = new Stamps(options.timeUnit);
  const limit = new UnpackingLimit(file);
  let source: FrameSource = new TextLog(file, onProblem);

  function* deliver(parsed: LogFrame[], ended: boolean): Generator<LogFrame[]> {
    if (!source.format) return;
    limit.noteFrames(parsed.length);
    const all = stamps.convert(parsed, source.format.stamps, ended);
    const frames = options.bus === undefined ? all : all.filter(({ bus }) => bus === options.bus);
    if (all.length > 0 && summary.buses.size === 0) explainTimes(stamps, file, options);
    summary.format = source.format.name;
    summary.part = source.part;
    summary.badLines = source.badParts;
    summary.timeUnit = stamps.unit;
    summary.timesWereGaps = stamps.areGaps;
    summary.noteBuses(all);
    summary.count(frames);
    if (frames.length > 0) yield frames;
  }

  function* deliverAll(batches: Batches): Generator<LogFrame[]> {
    for (const parsed of batches) yield* deliver(parsed, false);
  }

  let bytesRead = 0;
  let damage: string | undefined;
  try {
    for await (const chunk of logBytes(path, file, limit)) {
      if (bytesRead === 0) source = (await binaryFormatOf(chunk)?.open(file, onProblem, limit)) ?? source;
      yield* deliverAll(await source.push(chunk));
      bytesRead += chunk.length;
      if (!source.format && bytesRead > MAX_BYTES_BEFORE_FORMAT) throw new InputError(NOT_A_LOG, { file });
    }
    yield* deliverAll(await source.end());
  } catch (error) {
    if (!(error instanceof BrokenLog)) throw error;
    damage = error.message;
  }
  yield* deliver([], true);
  if (damage && summary.buses.size === 0) throw new InputError(damage, { file });
  if (damage) onProblem(locate(`${damage}; the log ends here`, { file, line: source.nextLine }));
  if (summary.frames === 0) throw new InputError(whyNoFrames(summary, bytesRead, options), { file });
}

function explainTimes({ unit, rivalUnit, areGaps }: Stamps, file: string, options: LogOptions): void {
  const say = (text: string): string => locate(text, { file });
  if (rivalUnit) {
    const advice = `settle it with --time-unit ${unit} or --time-unit ${rivalUnit}`;
    options.onProblem(
      say(`the times are read as ${unit}, but ${rivalUnit} would fit the traffic too; ${advice}`),
    );
  } else if (options.timeUnit && !unit)
    options.onProblem(say("--time-unit is not used: this format fixes the unit"));
  else if (unit && !options.timeUnit) options.onJudgement?.(say(`times read as ${unit}`));
  if (areGaps) options.onJudgement?.(say("times read as gaps between frames"));
}

function whyNoFrames({ format, buses }: LogSummary, bytesRead: number, { bus }: LogOptions): string {
  if (bytesRead === 0) return "the file is empty";
  if (format === undefined) return NOT_A_LOG;
  if (buses.size === 0) return `this ${format} log holds no frame that can be read`;
  return `no frame on the bus "${bus}"; the log has ${[...buses].map((name) => `"${name}"`).join(", ")}`;
}
