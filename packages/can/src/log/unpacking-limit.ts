import { InputError } from "@cellwarden/input";

const MAX_IDLE_BYTES = 128 * 2 ** 20;
// Far more than a frame takes in any format, so that other buses' events between frames do no harm.
const BYTES_FOR_A_FRAME = 2 ** 16;

/** Stops a decompression bomb. A log may unpack to any size, as long as frames keep coming out of it. */
export class UnpackingLimit {
  readonly #file: string;
  #idleBytes = 0;

  constructor(file: string) {
    this.#file = file;
  }

  noteBytes(count: number): void {
    this.#idleBytes += count;
    if (this.#idleBytes <= MAX_IDLE_BYTES) return;
    const cause = `unpacks to more than the limit of ${MAX_IDLE_BYTES / 2 ** 20} MiB with next to no CAN frames`;
    throw new InputError(cause, { file: this.#file });
  }

  noteFrames(count: number): void {
    this.#idleBytes = Math.max(0, this.#idleBytes - count * BYTES_FOR_A_FRAME);
  }
}
