import { BitField, type BitLayout } from "./bit-field.ts";

export interface SignalDefinition extends BitLayout {
  readonly name: string;
  readonly signed: boolean;
  readonly float: boolean;
  readonly factor: number;
  readonly offset: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly unit: string;
  readonly receivers: readonly string[];
  readonly choices: ReadonlyMap<number, string>;
  readonly comment?: string;
}

export type RawRange = readonly [low: number, high: number];

/** A multiplexed signal is in a frame only while its multiplexer has one of these raw values. */
export interface Selector {
  readonly multiplexer: Signal;
  readonly ranges: readonly RawRange[];
}

const EXACT_BITS = 53;
const floatBits = new DataView(new ArrayBuffer(8));

export class Signal implements SignalDefinition {
  readonly name: string;
  readonly startBit: number;
  readonly bitLength: number;
  readonly littleEndian: boolean;
  readonly signed: boolean;
  readonly float: boolean;
  readonly factor: number;
  readonly offset: number;
  /** The range that the DBC states. Real files get it wrong too often for it to be enforced. */
  readonly minimum: number | undefined;
  readonly maximum: number | undefined;
  readonly unit: string;
  readonly receivers: readonly string[];
  /** The value table, by raw value. */
  readonly choices: ReadonlyMap<number, string>;
  readonly comment: string | undefined;
  readonly selector: Selector | undefined;
  readonly field: BitField;
  /** The raw values that the bits can hold. */
  readonly rawMin: number;
  readonly rawMax: number;
  readonly #wide: boolean;
  /** Whether values are whole numbers that a double may not hold. */
  readonly #bigint: boolean;

  constructor(definition: SignalDefinition, selector?: Selector) {
    this.name = definition.name;
    this.startBit = definition.startBit;
    this.bitLength = definition.bitLength;
    this.littleEndian = definition.littleEndian;
    this.signed = definition.signed;
    this.float = definition.float;
    this.factor = definition.factor;
    this.offset = definition.offset;
    this.minimum = definition.minimum;
    this.maximum = definition.maximum;
    this.unit = definition.unit;
    this.receivers = definition.receivers;
    this.choices = definition.choices;
    this.comment = definition.comment;
    this.selector = selector;
    this.field = new BitField(definition);
    this.#wide = this.bitLength > EXACT_BITS;
    this.#bigint =
      this.#wide && !this.float && Number.isInteger(this.factor) && Number.isInteger(this.offset);
    [this.rawMin, this.rawMax] = rawLimits(definition);
  }

  /** Whether the frame is long enough for the signal, and its multiplexers select it. */
  isPresent(data: Uint8Array): boolean {
    if (data.length < this.field.endByte) return false;
    if (!this.selector) return true;
    const { multiplexer } = this.selector;
    return multiplexer.isPresent(data) && this.isSelectedBy(multiplexer.readRaw(data));
  }

  isSelectedBy(multiplexerRaw: number): boolean {
    for (const range of this.selector?.ranges ?? []) {
      if (multiplexerRaw >= range[0] && multiplexerRaw <= range[1]) return true;
    }
    return false;
  }

  /** The value before scaling. Like every reader and writer here, it takes the signal to be present. */
  readRaw(data: Uint8Array): number {
    if (this.float) return this.#readFloat(data);
    if (this.#wide) return Number(this.#readWide(data));
    const bits = this.field.read(data);
    return bits > this.rawMax ? bits + 2 * this.rawMin : bits;
  }

  read(data: Uint8Array): number {
    return this.readRaw(data) * this.factor + this.offset;
  }

  /** As `read`, but an integer of more than 53 bits comes as a bigint. */
  readExact(data: Uint8Array): number | bigint {
    return this.#bigint ? this.#readWide(data) * BigInt(this.factor) + BigInt(this.offset) : this.read(data);
  }

  /** Keeps the low bits of an integer that is too large, so a counter wraps. */
  writeRaw(data: Uint8Array, raw: number): void {
    if (this.float) this.#writeFloat(data, raw);
    else if (this.#wide) this.field.writeWide(data, BigInt(raw));
    else this.field.write(data, raw);
  }

  /** Writes the nearest value that the signal can hold, saturating like a sensor. */
  write(data: Uint8Array, value: number): void {
    const raw = this.#rawOf(value);
    if (Number.isNaN(raw) && !this.float) throw this.#misfit(value);
    this.writeRaw(data, Math.min(this.rawMax, Math.max(this.rawMin, raw)));
  }

  /** Writes the nearest step, and throws a RangeError for a value that does not fit. */
  writeExact(data: Uint8Array, value: number | bigint): void {
    if (this.#bigint && typeof value === "bigint" && this.factor !== 0) {
      const raw = divideToNearest(value - BigInt(this.offset), BigInt(this.factor));
      if (raw !== this.#wrap(raw)) throw this.#misfit(value);
      this.field.writeWide(data, raw);
      return;
    }
    const raw = this.#rawOf(Number(value));
    const special = this.float && !Number.isFinite(Number(value));
    if (!special && !(raw >= this.rawMin && raw <= this.rawMax)) throw this.#misfit(value);
    this.writeRaw(data, raw);
  }

  #rawOf(value: number): number {
    const raw = value === this.offset ? 0 : (value - this.offset) / this.factor;
    return this.float ? raw : Math.round(raw);
  }

  #misfit(value: number | bigint): RangeError {
    return new RangeError(`${value} does not fit in the ${this.bitLength} bits of signal ${this.name}`);
  }

  #wrap(bits: bigint): bigint {
    return this.signed ? BigInt.asIntN(this.bitLength, bits) : BigInt.asUintN(this.bitLength, bits);
  }

  #readWide(data: Uint8Array): bigint {
    return this.#wrap(this.field.readWide(data));
  }

  #readFloat(data: Uint8Array): number {
    if (this.#wide) floatBits.setBigUint64(0, this.field.readWide(data));
    else floatBits.setUint32(0, this.field.read(data));
    return this.#wide ? floatBits.getFloat64(0) : floatBits.getFloat32(0);
  }

  #writeFloat(data: Uint8Array, raw: number): void {
    if (this.#wide) {
      floatBits.setFloat64(0, raw);
      this.field.writeWide(data, floatBits.getBigUint64(0));
    } else {
      floatBits.setFloat32(0, raw);
      this.field.write(data, floatBits.getUint32(0));
    }
  }
}

function rawLimits({ float, signed, bitLength }: SignalDefinition): RawRange {
  if (float) {
    const largest = bitLength === 32 ? (2 - 2 ** -23) * 2 ** 127 : Number.MAX_VALUE;
    return [-largest, largest];
  }
  const count = 2 ** (signed ? bitLength - 1 : bitLength);
  // Beyond 53 bits, the largest double below the limit lies further down than 1.
  return [signed ? -count : 0, count - Math.max(1, count / 2 ** EXACT_BITS)];
}

function divideToNearest(dividend: bigint, divisor: bigint): bigint {
  const half = dividend < 0n === divisor < 0n ? divisor : -divisor;
  return (2n * dividend + half) / (2n * divisor);
}
