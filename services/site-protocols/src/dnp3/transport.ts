import { MAX_DATA_BYTES, piecesOf } from "./link-frame.ts";

const LAST = 0x80;
const FIRST = 0x40;
const SEQUENCE = 0x3f;
const MAX_FRAGMENT_BYTES = 2048;

/** Cuts the application's fragments into segments that fit a frame, and joins those that arrive. */
export class Transport {
  #sequence = 0;
  #partial: { readonly bytes: Buffer; readonly lastSegment: Buffer } | undefined;

  split(fragment: Buffer): Buffer[] {
    const pieces = piecesOf(fragment, MAX_DATA_BYTES - 1);
    // A first segment may have any number, and Wireshark cannot join segments across the wrap.
    if (this.#sequence + pieces.length - 1 > SEQUENCE) this.#sequence = 0;
    return pieces.map((piece, at) => {
      const header = (at === 0 ? FIRST : 0) | (at === pieces.length - 1 ? LAST : 0) | this.#sequence;
      this.#sequence = (this.#sequence + 1) & SEQUENCE;
      return Buffer.concat([Buffer.of(header), piece]);
    });
  }

  /** Returns the fragment that the segment completes. One with a gap, or too long, is dropped. */
  join(segment: Buffer): Buffer | undefined {
    const [header] = segment;
    if (header === undefined || this.#partial?.lastSegment.equals(segment)) return undefined;
    const before = header & FIRST ? Buffer.alloc(0) : this.#bytesBefore(header);
    this.#partial = undefined;
    if (!before) return undefined;
    const bytes = Buffer.concat([before, segment.subarray(1)]);
    if (bytes.length > MAX_FRAGMENT_BYTES) return undefined;
    if (header & LAST) return bytes;
    this.#partial = { bytes, lastSegment: segment };
    return undefined;
  }

  #bytesBefore(header: number): Buffer | undefined {
    if (!this.#partial) return undefined;
    const { bytes, lastSegment } = this.#partial;
    return ((header - lastSegment.readUInt8(0)) & SEQUENCE) === 1 ? bytes : undefined;
  }
}
