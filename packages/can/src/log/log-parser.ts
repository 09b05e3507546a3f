import { InputError, locate } from "@cellwarden/input";
import { HASH, LINE_FEED, SLASH, SPACE } from "./ascii.ts";
import { BadLine, quote } from "./bad-line.ts";
import { Candump } from "./formats/candump.ts";
import { Crtd } from "./formats/crtd.ts";
import { GvretCsv } from "./formats/gvret-csv.ts";
import { PeakTrc } from "./formats/peak-trc.ts";
import { readPlainCandump } from "./formats/plain-candump.ts";
import { VectorAsc } from "./formats/vector-asc.ts";
import { Line, MAX_LINE_BYTES } from "./line.ts";
import type { LogFormat, LogFrame } from "./log-format.ts";

const FORMATS = [PeakTrc, VectorAsc, GvretCsv, Crtd, Candump];

const MAX_BAD_LINES_SHOWN = 100;
const MAX_BAD_LINES_IN_A_ROW = 100_000;
const RECENT_FRAMES = 200;

/** Turns lines into frames. The first line that a format recognises decides the format. */
export class LogParser {
  format: LogFormat | undefined;
  lineNumber = 0;
  badLines = 0;
  readonly #file: string;
  readonly #onProblem: (message: string) => void;
  readonly #line = new Line();
  /** Problems are held until the file proves to be a log, or any other file would be reported line by line. */
  readonly #held: string[] = [];
  #badLinesInARow = 0;
  #recentFrames: readonly LogFrame[] = [];

  constructor(file: string, onProblem: (message: string) => void) {
    this.#file = file;
    this.#onProblem = onProblem;
  }

  parse(block: Buffer): LogFrame[] {
    const frames: LogFrame[] = [];
    const line = this.#line;
    line.bytes = block;
    const terminated = block.at(-1) === LINE_FEED;
    for (line.start = 0; line.start < block.length; line.start = line.end + 1) {
      this.lineNumber++;
      const plain = terminated && this.format instanceof Candump ? readPlainCandump(line) : undefined;
      const frame = plain ?? this.#parseOrReport(line);
      if (frame === undefined) continue;
      frames.push(frame);
      this.#badLinesInARow = 0;
    }
    if (frames[0] && !terminated) this.#warnIfShortened(frames[0]);
    if (frames[0]) this.#recentFrames = frames.slice(-RECENT_FRAMES);
    return frames;
  }

  /** Where lines state no length, one that is cut between two bytes looks sound. The bytes that it has are true. */
  #warnIfShortened(last: LogFrame): void {
    if (last.remote || !(this.format instanceof Candump || this.format instanceof Crtd)) return;
    const before = this.#recentFrames.findLast(({ id, bus }) => id === last.id && bus === last.bus);
    if (!before || before.data.length <= last.data.length) return;
    const cause = "the last frame is shorter than the one before with its id; the file may be cut off";
    this.#onProblem(locate(cause, { file: this.#file, line: this.lineNumber }));
  }

  #parseOrReport(line: Line): LogFrame | undefined {
    const end = line.bytes.indexOf(LINE_FEED, line.start);
    line.end = end < 0 ? line.bytes.length : end;
    try {
      return this.#parseLine(line);
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      this.#report(line.unterminated ? `${error.cause}; the file may be cut off` : error.cause);
      return undefined;
    }
  }

  #parseLine(line: Line): LogFrame | undefined {
    // A power cut leaves a run of zeros before the next line.
    while (line.bytes[line.start] === 0) line.start++;
    if (isBlankOrComment(line)) return undefined;
    if (line.end - line.start > MAX_LINE_BYTES) {
      throw new BadLine(`the line is longer than the limit of ${MAX_LINE_BYTES} bytes`);
    }
    this.format ??= this.#recognise(`${line}`);
    return this.format?.parse(line);
  }

  #recognise(text: string): LogFormat | undefined {
    const Format = FORMATS.find((format) => format.recognises(text));
    if (Format) {
      for (const message of this.#held) this.#onProblem(message);
      return new Format();
    }
    // A trace of version 1.0 starts with plain comments, and a spreadsheet may name its separator.
    if (/^\s*(;|"?sep=|[\s,]*$)/.test(text)) return undefined;
    throw new BadLine(`not a frame: ${quote(text.trim())}`);
  }

  #report(cause: string): void {
    const place = { file: this.#file, line: this.lineNumber };
    if (++this.#badLinesInARow > MAX_BAD_LINES_IN_A_ROW) {
      throw new InputError(`more than the limit of ${MAX_BAD_LINES_IN_A_ROW} bad lines in a row`, place);
    }
    if (++this.badLines > MAX_BAD_LINES_SHOWN + 1) return;
    const shown = this.badLines > MAX_BAD_LINES_SHOWN ? "from here on, bad lines are only counted" : cause;
    if (this.format) this.#onProblem(locate(shown, place));
    else this.#held.push(locate(shown, place));
  }
}

function isBlankOrComment({ bytes, start, end }: Line): boolean {
  let at = start;
  while (at < end && (bytes[at] as number) <= SPACE) at++;
  return at === end || bytes[at] === HASH || (bytes[at] === SLASH && bytes[at + 1] === SLASH);
}
