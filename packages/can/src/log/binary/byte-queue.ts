/** The unread part of a stream, for a reader that needs whole records. */
export class ByteQueue {
  /** After `has(count)`, this holds that many bytes from `at` on. */
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  #waiting: Buffer[] = [];
  #total = 0;
  #passed = 0;

  /** The place of `at` in the whole stream. */
  get offset(): number {
    return this.#passed + this.at;
  }

  get length(): number {
    return this.#total - this.offset;
  }

  push(chunk: Buffer): void {
    this.#waiting.push(chunk);
    this.#total += chunk.length;
  }

  /** Chunks are joined only once there are enough of them, so that a long record is copied once. */
  has(count: number): boolean {
    if (this.at + count <= this.bytes.length) return true;
    if (count > this.length) return false;
    this.#passed += this.at;
    this.bytes = Buffer.concat([this.bytes.subarray(this.at), ...this.#waiting.splice(0)]);
    this.at = 0;
    return true;
  }

  clear(): void {
    this.has(this.length);
    this.at = this.bytes.length;
  }
}
