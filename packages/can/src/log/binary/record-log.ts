import { BadLine } from "../bad-line.ts";
import { BadParts } from "../bad-parts.ts";
import { DataPool } from "../data-pool.ts";
import { BrokenLog, type FrameSource, type OnProblem } from "../frame-source.ts";
import type { LogFrame } from "../log-format.ts";
import { ByteQueue } from "./byte-queue.ts";

export const MAX_RECORD_BYTES = 16 * 2 ** 20;

/** What the binary formats share: a queue of bytes, and reports that name a record's place in the file. */
export abstract class RecordLog implements FrameSource {
  readonly format: NonNullable<FrameSource["format"]>;
  readonly part = "record";
  protected readonly file: string;
  protected readonly queue = new ByteQueue();
  protected readonly pool = new DataPool();
  readonly #bad: BadParts;
  #frames: LogFrame[] = [];

  constructor(name: string, file: string, onProblem: OnProblem) {
    this.format = { name, stamps: "seconds" };
    this.file = file;
    this.#bad = new BadParts("records", onProblem);
  }

  get badParts(): number {
    return this.#bad.count;
  }

  /** Reads the record at the head of the queue, and moves past it. False if it is not all there yet. */
  protected abstract readRecord(): boolean;

  *push(chunk: Buffer): Generator<LogFrame[]> {
    this.queue.push(chunk);
    try {
      while (this.readRecord());
    } catch (error) {
      yield this.takeFrames();
      throw error;
    }
    yield this.takeFrames();
  }

  *end(): Generator<LogFrame[]> {
    yield this.takeFrames();
    if (this.queue.length > 0) throw this.broken("the file is cut off in this record");
  }

  protected takeFrames(): LogFrame[] {
    const frames = this.#frames;
    this.#frames = [];
    return frames;
  }

  /** Keeps the frame that `read` finds, or reports why it found none. */
  protected collect(read: () => LogFrame | undefined): void {
    try {
      const frame = read();
      if (frame === undefined) return;
      this.#frames.push(frame);
      this.#bad.inARow = 0;
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      this.report(error.cause);
    }
  }

  protected report(cause: string): void {
    this.#bad.report(`at byte ${this.queue.offset}: ${cause}`, { file: this.file });
  }

  protected broken(cause: string): BrokenLog {
    return new BrokenLog(`at byte ${this.queue.offset}: ${cause}`);
  }

  protected checkSize(size: number, least: number): void {
    if (size < least) throw this.broken(`a record of only ${size} bytes, so the file is damaged`);
    if (size > MAX_RECORD_BYTES)
      throw this.broken(`a record of ${size} bytes, past the limit of ${MAX_RECORD_BYTES / 2 ** 20} MiB`);
  }
}
