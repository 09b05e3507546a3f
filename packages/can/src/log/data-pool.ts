export const MAX_DATA_BYTES = 64;

// Small, because one frame that is kept holds on to its whole slab.
const SLAB_BYTES = 8192;

/** Hands out frames' data as views of shared slabs, which costs half as much as a buffer each. No byte is used twice. */
export class DataPool {
  #slab = new ArrayBuffer(SLAB_BYTES);
  bytes = new Uint8Array(this.#slab);
  #used = 0;

  /** Makes room for the longest frame, and says where in `bytes` the next `take` starts. */
  reserve(): number {
    if (this.#used > SLAB_BYTES - MAX_DATA_BYTES) {
      this.#slab = new ArrayBuffer(SLAB_BYTES);
      this.bytes = new Uint8Array(this.#slab);
      this.#used = 0;
    }
    return this.#used;
  }

  copy(source: Uint8Array, start: number, length: number): Uint8Array {
    const data = this.take(length);
    for (let index = 0; index < length; index++) data[index] = source[start + index] as number;
    return data;
  }

  take(length: number): Uint8Array {
    const start = this.reserve();
    this.#used += length;
    return new Uint8Array(this.#slab, start, length);
  }
}
