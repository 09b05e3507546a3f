import type { BitField } from "../dbc/bit-field.ts";
import type { Binder } from "./binder.ts";
import { type CrcSettings, checkBits } from "./schema.ts";

/** The check of one message: a CRC or a sum of 8 or 16 bits, or an XOR. */
export class Checksum {
  /** How many bytes a frame needs for the check. */
  readonly endByte: number;
  readonly #field: BitField;
  /** Where the bytes lie that are checked. */
  readonly #covered: Uint16Array;
  readonly #padding: Uint8Array;
  readonly #kind: "sum" | "crc8" | "crc16" | "reflected-crc16";
  readonly #table: Uint16Array;
  readonly #mask: number;
  readonly #start: number;
  readonly #finalXor: number;

  constructor(settings: CrcSettings, binder: Binder) {
    const { method, reflected, initial } = settings;
    const { id, length } = binder.message;
    const bits = checkBits(method);
    const { field, bitLength, name } = binder.at("signal").protectionSignal(settings.signal);
    if (bitLength !== bits || field.pieces.length > bits / 8)
      binder
        .at("signal")
        .refuse(`${name} must fill ${bits === 8 ? "one byte" : "two bytes"} for the method ${method}`);
    const [firstByte, lastByte] = settings.bytes ?? [0, length - 1];
    if (lastByte >= length) binder.at("bytes").refuse(`the message has the bytes 0 to ${length - 1}`);
    this.#field = field;
    this.#covered = Uint16Array.from({ length: lastByte - firstByte + 1 }, (_, at) => firstByte + at).filter(
      (at) => field.pieces.every(({ byte }) => byte !== at),
    );
    this.#padding = Uint8Array.from(settings.padding);
    this.endByte = Math.max(field.endByte, lastByte + 1);
    this.#mask = 2 ** bits - 1;
    if (method.startsWith("sum")) this.#kind = "sum";
    else if (bits === 8) this.#kind = "crc8";
    else this.#kind = reflected ? "reflected-crc16" : "crc16";
    // An XOR of all bytes is the CRC whose polynomial is x^8 + 1.
    this.#table = crcTable(settings.polynomial ?? 0x01, bits, reflected);
    const idBytes = settings.includeId ? [id & 0xff, (id >> 8) & 0xff] : [];
    this.#start = idBytes.reduce(
      (state, byte) => this.#feed(state, byte),
      reflected ? mirror(initial, bits) : initial,
    );
    this.#finalXor = settings.finalXor;
  }

  matches(data: Uint8Array): boolean {
    return this.#field.read(data) === this.#compute(data);
  }

  write(data: Uint8Array): void {
    this.#field.write(data, this.#compute(data));
  }

  #compute(data: Uint8Array): number {
    const [covered, padding, table] = [this.#covered, this.#padding, this.#table];
    let state = this.#start;
    // Nearly every checked frame has a CRC-8, so that has a loop with no choice in it.
    if (this.#kind === "crc8") {
      for (let at = 0; at < covered.length; at++)
        state = table[state ^ (data[covered[at] as number] as number)] as number;
    } else {
      for (const at of covered) state = this.#feed(state, data[at] as number);
    }
    for (let at = 0; at < padding.length; at++) state = this.#feed(state, padding[at] as number);
    return state ^ this.#finalXor;
  }

  #feed(state: number, byte: number): number {
    if (this.#kind === "sum") return (state + byte) & this.#mask;
    if (this.#kind === "crc16") return ((state << 8) & 0xffff) ^ (this.#table[(state >> 8) ^ byte] as number);
    return (state >> 8) ^ (this.#table[(state ^ byte) & 0xff] as number);
  }
}

function mirror(value: number, bits: number): number {
  let mirrored = 0;
  for (let bit = 0; bit < bits; bit++) mirrored = (mirrored << 1) | ((value >> bit) & 1);
  return mirrored;
}

function crcTable(polynomial: number, bits: number, reflected: boolean): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let state = (reflected ? mirror(byte, 8) : byte) << (bits - 8);
    for (let bit = 0; bit < 8; bit++) state = (state << 1) ^ ((state >> (bits - 1)) & 1 ? polynomial : 0);
    return reflected ? mirror(state, bits) : state & (2 ** bits - 1);
  });
}
