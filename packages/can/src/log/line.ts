import { QUOTE, SPACE } from "./ascii.ts";
import { BadLine, badId, expected } from "./bad-line.ts";
import { DataPool, MAX_DATA_BYTES } from "./data-pool.ts";
import { parseDecimal, parseWhole } from "./digits.ts";

export const MAX_LINE_BYTES = 8192;

const MAX_NAMES_KEPT = 16;

/** The present line and its fields, as places in a buffer: making a string for each would cost most of the time. */
export class Line {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;
  /** The number of fields that the last split found. */
  count = 0;
  readonly pool = new DataPool();
  readonly #starts = new Int32Array(MAX_LINE_BYTES + 1);
  readonly #ends = new Int32Array(MAX_LINE_BYTES + 1);
  readonly #names: string[] = [];

  /** The file ends here without a line end, so the line may be cut off. */
  get unterminated(): boolean {
    return this.end === this.bytes.length;
  }

  toString(): string {
    return this.bytes.toString("latin1", this.start, this.end);
  }

  splitAtSpaces(): void {
    const { bytes, end } = this;
    let count = 0;
    for (let at = this.start; at < end; at++) {
      if ((bytes[at] as number) <= SPACE) continue;
      this.#starts[count] = at;
      while (at < end && (bytes[at] as number) > SPACE) at++;
      this.#ends[count++] = at;
    }
    this.count = count;
  }

  /** Splits a row of a table, and takes the spaces and quotes off each cell. */
  splitAt(separator: number): void {
    const { bytes, end } = this;
    this.count = 0;
    for (let at = this.start; at <= end; at++) {
      let first = at;
      for (let quoted = false; at < end && (quoted || bytes[at] !== separator); at++) {
        if (bytes[at] === QUOTE) quoted = !quoted;
      }
      let last = at;
      while (first < last && isPadding(bytes[first] as number)) first++;
      while (first < last && isPadding(bytes[last - 1] as number)) last--;
      this.#starts[this.count] = first;
      this.#ends[this.count++] = last;
    }
  }

  /** A field that the line lacks is empty. */
  startOf(field: number): number {
    return field >= 0 && field < this.count ? (this.#starts[field] as number) : this.end;
  }

  endOf(field: number): number {
    return field >= 0 && field < this.count ? (this.#ends[field] as number) : this.end;
  }

  width(field: number): number {
    return this.endOf(field) - this.startOf(field);
  }

  text(field: number): string {
    return this.bytes.toString("latin1", this.startOf(field), this.endOf(field));
  }

  /** A character of a field; a negative place counts from its end. */
  charAt(field: number, place: number): string {
    const at = place < 0 ? this.endOf(field) + place : this.startOf(field) + place;
    const inside = at >= this.startOf(field) && at < this.endOf(field);
    return inside ? String.fromCharCode(this.bytes[at] as number) : "";
  }

  /** Compares a field, in either case, with a word in lower case. */
  is(field: number, word: string): boolean {
    return this.width(field) === word.length && this.#holds(this.startOf(field), word, 0x20);
  }

  /** A text that repeats from line to line, such as a bus's name, without a new string each time. */
  name(start: number, end: number): string {
    for (const name of this.#names) {
      if (name.length === end - start && this.#holds(start, name, 0)) return name;
    }
    const name = this.bytes.toString("latin1", start, end).replace(/[^ -~]/g, "?");
    if (this.#names.push(name) > MAX_NAMES_KEPT) this.#names.shift();
    return name;
  }

  nameOf(field: number): string {
    return this.name(this.startOf(field), this.endOf(field));
  }

  /** A field as an unsigned whole number, or -1. */
  tryWhole(field: number, base: 10 | 16): number {
    const start = this.startOf(field);
    const prefixed = base === 16 && this.width(field) > 2 && this.#holds(start, "0x", 0x20);
    return parseWhole(this.bytes, prefixed ? start + 2 : start, this.endOf(field), base);
  }

  whole(field: number, base: 10 | 16, what: string): number {
    const value = this.tryWhole(field, base);
    if (value < 0) throw this.expected(what, field);
    return value;
  }

  hexId(field: number): number {
    const id = this.tryWhole(field, 16);
    if (id < 0) throw badId(this.text(field));
    return id;
  }

  /** A field as a signed decimal number, or NaN. */
  decimal(field: number): number {
    return parseDecimal(this.bytes, this.startOf(field), this.endOf(field));
  }

  /** Data that is written one byte a field: from a first field on, or in the listed fields. */
  data(fields: number | readonly number[], length: number, base: 10 | 16 = 16): Uint8Array {
    if (length > MAX_DATA_BYTES) throw new BadLine(`${length} data bytes, where CAN has at most 64`);
    const data = this.pool.take(length);
    let field = -1;
    let unpadded = 0;
    for (let index = 0; index < length; index++) {
      field = typeof fields === "number" ? fields + index : (fields[index] ?? -1);
      const value = this.tryWhole(field, base);
      if (value < 0 || value > 0xff) throw this.expected(`data byte ${index + 1} of ${length}`, field);
      data[index] = value;
      if (this.width(field) === 1) unpadded++;
    }
    // The file's last character is a lone digit, where every other byte has two.
    if (base === 16 && length > 1 && unpadded === 1 && this.startOf(field) === this.bytes.length - 1) {
      throw new BadLine("the last data byte has only one digit");
    }
    return data;
  }

  expected(what: string, field: number): BadLine {
    return expected(what, this.text(field));
  }

  #holds(start: number, text: string, caseBit: number): boolean {
    for (let index = 0; index < text.length; index++) {
      if (((this.bytes[start + index] as number) | caseBit) !== text.charCodeAt(index)) return false;
    }
    return true;
  }
}

function isPadding(byte: number): boolean {
  return byte <= SPACE || byte === QUOTE;
}
