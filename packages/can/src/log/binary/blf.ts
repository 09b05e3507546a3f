import { constants, inflateSync } from "node:zlib";
import { InputError, messageOf } from "@cellwarden/input";
import type { OnProblem } from "../frame-source.ts";
import type { LogFrame } from "../log-format.ts";
import type { UnpackingLimit } from "../unpacking-limit.ts";
import { frameOfObject } from "./blf-objects.ts";
import { BlfStream, MAX_PADDING_BYTES } from "./blf-stream.ts";
import { ByteQueue } from "./byte-queue.ts";
import { MAX_RECORD_BYTES, RecordLog } from "./record-log.ts";

const SHORTEST_FILE_HEADER_BYTES = 72;
const CONTAINER = 10;
const CONTAINER_HEADER_BYTES = 32;
const [STORED, ZLIB] = [0, 2];
const BATCH_BYTES = 2 ** 16;

/** Vector's binary log. Its objects lie in containers, which are mostly compressed and may split an object. */
export class Blf extends RecordLog {
  readonly #limit: UnpackingLimit;
  readonly #unpacked = new ByteQueue();
  readonly #outer = new BlfStream(this.queue, (cause) => this.#reportLoss(cause));
  readonly #inner = new BlfStream(this.#unpacked, (cause) => this.report(cause));
  #startUs: number | undefined;
  #statedFileBytes = 0;
  /** What is left of the present container. */
  #content: Buffer = Buffer.alloc(0);
  #containerBytes = 0;

  constructor(file: string, onProblem: OnProblem, limit: UnpackingLimit) {
    super("Vector BLF", file, onProblem);
    this.#limit = limit;
  }

  // A little of the file can hold a great many frames, so they go out as they are unpacked.
  override *push(chunk: Buffer): Generator<LogFrame[]> {
    this.queue.push(chunk);
    while (this.readRecord()) yield* this.#readContent();
    yield this.takeFrames();
  }

  override *end(): Generator<LogFrame[]> {
    const { queue } = this;
    const isCut = queue.length > MAX_PADDING_BYTES || this.#unpacked.length > MAX_PADDING_BYTES;
    const damage = this.broken("the file is cut off");
    // A logger that loses power leaves part of a container, whose first frames are good.
    if (this.#startUs !== undefined && queue.length > CONTAINER_HEADER_BYTES && queue.has(queue.length)) {
      if (queue.bytes.readUInt32LE(queue.at + 12) === CONTAINER) this.#openContainer(queue.length, true);
      yield* this.#readContent();
    }
    if (isCut || queue.offset + queue.length + MAX_PADDING_BYTES < this.#statedFileBytes) throw damage;
  }

  protected readRecord(): boolean {
    if (this.#startUs === undefined) return this.#readFileHeader();
    const size = this.#outer.next();
    if (size === 0) return false;
    const { bytes, at } = this.queue;
    if (bytes.readUInt32LE(at + 12) === CONTAINER) this.#openContainer(size, false);
    else this.#readObject(this.queue, size);
    return true;
  }

  #readFileHeader(): boolean {
    const { queue } = this;
    if (!queue.has(8)) return false;
    const size = queue.bytes.readUInt32LE(queue.at + 4);
    this.checkSize(size, SHORTEST_FILE_HEADER_BYTES);
    if (!queue.has(size)) return false;
    this.#statedFileBytes = Number(queue.bytes.readBigUInt64LE(queue.at + 16));
    this.#startUs = readDateUs(queue.bytes, queue.at + 40);
    queue.at += size;
    return true;
  }

  #openContainer(size: number, isCut: boolean): void {
    const { bytes, at } = this.queue;
    const method = size < CONTAINER_HEADER_BYTES ? -1 : bytes.readUInt16LE(at + 16);
    const packed = bytes.subarray(at + CONTAINER_HEADER_BYTES, at + size);
    this.#containerBytes = size;
    if (method === STORED) this.#content = packed;
    else if (method === ZLIB) this.#inflate(packed, isCut);
    else this.#reportLoss("a container with an unknown kind of compression is skipped");
  }

  #inflate(packed: Buffer, isCut: boolean): void {
    try {
      const finishFlush = isCut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
      this.#content = inflateSync(packed, { maxOutputLength: MAX_RECORD_BYTES, finishFlush });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") {
        const cause = `a container unpacks to more than the limit of ${MAX_RECORD_BYTES / 2 ** 20} MiB`;
        throw new InputError(cause, { file: this.file });
      }
      this.#reportLoss(`a damaged container is skipped (${messageOf(error)})`);
      // Deflate expands at most about 1,000 times, and all of that work may have been done.
      this.#limit.noteBytes(Math.min(packed.length * 1000, MAX_RECORD_BYTES));
      return;
    }
    this.#limit.noteBytes(this.#content.length);
  }

  *#readContent(): Generator<LogFrame[]> {
    while (this.#content.length > 0) {
      this.#unpacked.push(this.#content.subarray(0, BATCH_BYTES));
      this.#content = this.#content.subarray(BATCH_BYTES);
      for (let size = this.#inner.next(); size > 0; size = this.#inner.next())
        this.#readObject(this.#unpacked, size);
      yield this.takeFrames();
    }
    // Until now, reports have named the place of this container.
    this.queue.at += this.#containerBytes;
    this.#containerBytes = 0;
  }

  #readObject(queue: ByteQueue, size: number): void {
    this.collect(() => frameOfObject(queue.bytes, queue.at, this.#startUs ?? 0, this.pool));
    queue.at += size;
  }

  #reportLoss(cause: string): void {
    this.report(cause);
    this.#inner.restart();
  }
}

/** A Windows SYSTEMTIME. It names no zone, so it is taken as UTC. A log with no date has zeros here. */
function readDateUs(bytes: Buffer, at: number): number {
  const part = (index: number): number => bytes.readUInt16LE(at + 2 * index);
  if (part(0) < 1970 || part(1) < 1 || part(1) > 12) return 0;
  return Date.UTC(part(0), part(1) - 1, part(3), part(4), part(5), part(6), part(7)) * 1000;
}
