import type { Binder } from "./binder.ts";
import type { CrcSettings } from "./schema.ts";

/** The check byte of one message: a CRC-8 with the most significant bit first, a sum or an XOR. */
export class Checksum {
  /** How many bytes a frame needs for the check. */
  readonly endByte: number;
  readonly #ownByte: number;
  readonly #firstByte: number;
  readonly #lastByte: number;
  /** Undefined for a sum. */
  readonly #table: Uint8Array | undefined;
  readonly #start: number;
  readonly #finalXor: number;

  constructor(settings: CrcSettings, binder: Binder) {
    const { id, length } = binder.message;
    const { field, bitLength, name } = binder.at("signal").protectionSignal(settings.signal);
    if (bitLength !== 8 || field.pieces.length > 1) binder.at("signal").refuse(`${name} must fill one byte`);
    [this.#firstByte, this.#lastByte] = settings.bytes ?? [0, length - 1];
    if (this.#lastByte >= length) binder.at("bytes").refuse(`the message has the bytes 0 to ${length - 1}`);
    this.#ownByte = field.endByte - 1;
    this.endByte = Math.max(field.endByte, this.#lastByte + 1);
    // An XOR of all bytes is the CRC whose polynomial is x^8 + 1.
    this.#table = settings.method === "sum" ? undefined : crcTable(settings.polynomial ?? 0x01);
    const idBytes = settings.includeId ? [id & 0xff, (id >> 8) & 0xff] : [];
    this.#start = idBytes.reduce((state, byte) => this.#feed(state, byte), settings.initial);
    this.#finalXor = settings.finalXor;
  }

  matches(data: Uint8Array): boolean {
    return data[this.#ownByte] === this.#compute(data);
  }

  write(data: Uint8Array): void {
    data[this.#ownByte] = this.#compute(data);
  }

  #compute(data: Uint8Array): number {
    let state = this.#start;
    for (let at = this.#firstByte; at <= this.#lastByte; at++) {
      if (at !== this.#ownByte) state = this.#feed(state, data[at] as number);
    }
    return state ^ this.#finalXor;
  }

  #feed(state: number, byte: number): number {
    return this.#table ? (this.#table[state ^ byte] as number) : (state + byte) & 0xff;
  }
}

function crcTable(polynomial: number): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    let state = byte;
    for (let bit = 0; bit < 8; bit++) state = (state << 1) ^ (state & 0x80 ? polynomial : 0);
    return state;
  });
}
