export interface BitLayout {
  /** As in a DBC: the least significant bit if little-endian, otherwise the most significant. */
  readonly startBit: number;
  readonly bitLength: number;
  readonly littleEndian: boolean;
}

/** The bits of a field that lie in one byte. */
interface Piece {
  readonly byte: number;
  readonly shift: number;
  readonly mask: number;
  /** What the piece's lowest bit is worth in the field. */
  readonly weight: number;
}

/** An unsigned run of bits in a frame. Numbers are exact up to 53 bits, and the `Wide` methods up to 64. */
export class BitField {
  readonly pieces: readonly Piece[];
  /** How many bytes a frame needs to hold the field. */
  readonly endByte: number;

  constructor({ startBit, bitLength, littleEndian }: BitLayout) {
    const pieces: Piece[] = [];
    let byte = startBit >> 3;
    for (let done = 0; done < bitLength; byte++) {
      const edge = done === 0 ? startBit & 7 : littleEndian ? 0 : 7;
      const width = Math.min(bitLength - done, littleEndian ? 8 - edge : edge + 1);
      const shift = littleEndian ? edge : edge + 1 - width;
      const weight = 2 ** (littleEndian ? done : bitLength - done - width);
      pieces.push({ byte, shift, mask: (1 << width) - 1, weight });
      done += width;
    }
    this.pieces = pieces;
    this.endByte = byte;
  }

  read(data: Uint8Array): number {
    const { pieces } = this;
    let bits = 0;
    for (let at = 0; at < pieces.length; at++) {
      const { byte, shift, mask, weight } = pieces[at] as Piece;
      bits += (((data[byte] as number) >> shift) & mask) * weight;
    }
    return bits;
  }

  /** A negative number is written as its two's complement. */
  write(data: Uint8Array, bits: number): void {
    for (const piece of this.pieces) writePiece(data, piece, Math.floor(bits / piece.weight));
  }

  readWide(data: Uint8Array): bigint {
    let [high, low] = [0, 0];
    for (const { byte, shift, mask, weight } of this.pieces) {
      const part = (((data[byte] as number) >> shift) & mask) * weight;
      if (weight < 2 ** 32) low += part;
      else high += part;
    }
    return BigInt(high) + BigInt(low);
  }

  writeWide(data: Uint8Array, bits: bigint): void {
    const unsigned = BigInt.asUintN(64, bits);
    for (const piece of this.pieces)
      writePiece(data, piece, Number((unsigned / BigInt(piece.weight)) & 0xffn));
  }
}

function writePiece(data: Uint8Array, { byte, shift, mask }: Piece, bits: number): void {
  data[byte] = ((data[byte] as number) & ~(mask << shift)) | ((bits & mask) << shift);
}
