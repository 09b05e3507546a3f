import type { ByteQueue } from "./byte-queue.ts";
import { MAX_RECORD_BYTES } from "./record-log.ts";

const SIGNATURE = 0x4a42_4f4c; // "LOBJ"
const BASE_HEADER_BYTES = 16;
// Writers pad an object in different ways, but never by more than this.
export const MAX_PADDING_BYTES = 7;

/** Finds the objects in a stream of bytes. After damage, it takes up the stream again at the next signature. */
export class BlfStream {
  readonly #queue: ByteQueue;
  readonly #onDamage: (cause: string) => void;
  #skipped = 0;

  constructor(queue: ByteQueue, onDamage: (cause: string) => void) {
    this.#queue = queue;
    this.#onDamage = onDamage;
  }

  /** The size of the object that is now whole at the head of the queue, or 0 if more bytes are needed. */
  next(): number {
    const queue = this.#queue;
    while (queue.has(BASE_HEADER_BYTES)) {
      const { bytes, at } = queue;
      if (bytes.readUInt32LE(at) !== SIGNATURE) {
        this.#skipToSignature();
        continue;
      }
      const size = bytes.readUInt32LE(at + 8);
      if (size >= BASE_HEADER_BYTES && size <= MAX_RECORD_BYTES) {
        this.#skipped = 0;
        return queue.has(size) ? size : 0;
      }
      this.#onDamage(
        `an object of ${size} bytes, outside the limits of 16 bytes to ${MAX_RECORD_BYTES / 2 ** 20} MiB`,
      );
      this.#skipped = Number.POSITIVE_INFINITY;
      queue.at++;
    }
    return 0;
  }

  /** Forgets a part of an object whose rest is lost, and which has been reported. */
  restart(): void {
    this.#queue.clear();
    this.#skipped = Number.POSITIVE_INFINITY;
  }

  #skipToSignature(): void {
    const { bytes, at } = this.#queue;
    const found = bytes.indexOf("LOBJ", at, "latin1");
    // The last three bytes may be the start of a signature.
    const count = (found < 0 ? bytes.length - 3 : found) - at;
    if (this.#skipped <= MAX_PADDING_BYTES && this.#skipped + count > MAX_PADDING_BYTES)
      this.#onDamage("bytes that belong to no object are skipped");
    this.#skipped += count;
    this.#queue.at += count;
  }
}
