import type { Batches, FrameSource, OnProblem } from "./frame-source.ts";
import type { LogFormat } from "./log-format.ts";
import { LogParser } from "./log-parser.ts";
import { WholeLines } from "./whole-lines.ts";

/** A log of lines, in any of the text formats. */
export class TextLog implements FrameSource {
  readonly part = "line";
  readonly #lines = new WholeLines();
  readonly #parser: LogParser;

  constructor(file: string, onProblem: OnProblem) {
    this.#parser = new LogParser(file, onProblem);
  }

  get format(): LogFormat | undefined {
    return this.#parser.format;
  }

  get badParts(): number {
    return this.#parser.badLines.count;
  }

  get nextLine(): number {
    return this.#parser.lineNumber + 1;
  }

  push(chunk: Buffer): Promise<Batches> {
    return this.#parser.parse(this.#lines.push(chunk));
  }

  end(): Promise<Batches> {
    return this.#parser.parse(this.#lines.rest());
  }
}
