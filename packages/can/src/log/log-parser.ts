import { locate } from "@cellwarden/input";
import { HASH, LINE_FEED, SLASH, SPACE } from "./ascii.ts";
import { BadLine, quote } from "./bad-line.ts";
import { BadParts } from "./bad-parts.ts";
import { Candump } from "./formats/candump.ts";
import { Crtd } from "./formats/crtd.ts";
import { readPlainCandump } from "./formats/plain-candump.ts";
import type { Batches, OnProblem } from "./frame-source.ts";
import { TEXT_FORMATS, type TextFormat } from "./known-formats.ts";
import { Line, MAX_LINE_BYTES } from "./line.ts";
import type { LogFormat, LogFrame } from "./log-format.ts";

const RECENT_FRAMES = 200;
// In a row's first cell, these look like the start of a comment.
const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)[,;\t]/;

/** Turns lines into frames. The first line that a format recognises decides the format. */
export class LogParser {
  format: LogFormat | undefined;
  lineNumber = 0;
  readonly badLines = new BadParts("lines", (message) =>
    this.format ? this.#onProblem(message) : this.#held.push(message),
  );
  readonly #file: string;
  readonly #onProblem: OnProblem;
  readonly #line = new Line();
  /** Problems are held until the file proves to be a log, or any other file would be reported line by line. */
  readonly #held: string[] = [];
  #recognised: TextFormat | undefined;
  #recentFrames: readonly LogFrame[] = [];

  constructor(file: string, onProblem: OnProblem) {
    this.#file = file;
    this.#onProblem = onProblem;
  }

  async parse(block: Buffer): Promise<Batches> {
    this.#line.bytes = block;
    this.#line.start = 0;
    if (!this.format) await this.#findFormat(this.#line);
    return this.#batches();
  }

  // Parsed on demand, since a batch that a promise still holds makes the garbage collector copy it.
  *#batches(): Batches {
    yield this.#parseRest(this.#line);
  }

  /** Stops at the line that shows the format, which is then parsed as the log's first. */
  async #findFormat(line: Line): Promise<void> {
    for (; line.start < line.bytes.length; line.start = line.end + 1) {
      this.lineNumber++;
      this.#parseOrReport(line);
      if (!this.#recognised) continue;
      this.lineNumber--;
      this.format = await this.#recognised.load();
      for (const message of this.#held) this.#onProblem(message);
      return;
    }
  }

  #parseRest(line: Line): LogFrame[] {
    const frames: LogFrame[] = [];
    const block = line.bytes;
    const terminated = block.at(-1) === LINE_FEED;
    for (; line.start < block.length; line.start = line.end + 1) {
      this.lineNumber++;
      const plain = terminated && this.format instanceof Candump ? readPlainCandump(line) : undefined;
      const frame = plain ?? this.#parseOrReport(line);
      if (frame === undefined) continue;
      frames.push(frame);
      this.badLines.inARow = 0;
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
      const cause = line.unterminated ? `${error.cause}; the file may be cut off` : error.cause;
      this.badLines.report(cause, { file: this.#file, line: this.lineNumber });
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
    return this.format ? this.format.parse(line) : this.#recognise(`${line}`);
  }

  #recognise(text: string): undefined {
    this.#recognised = TEXT_FORMATS.find(({ recognises }) => recognises(text));
    // A trace of version 1.0 starts with plain comments, and a spreadsheet may name its separator.
    if (this.#recognised || /^\s*(;|"?sep=|[\s,]*$)/.test(text)) return undefined;
    throw new BadLine(`not a frame: ${quote(text.trim())}`);
  }
}

function isBlankOrComment({ bytes, start, end }: Line): boolean {
  let at = start;
  while (at < end && (bytes[at] as number) <= SPACE) at++;
  if (bytes[at] === HASH) return !SPREADSHEET_ERROR.test(bytes.toString("latin1", at, Math.min(end, at + 9)));
  return at === end || (bytes[at] === SLASH && bytes[at + 1] === SLASH);
}
