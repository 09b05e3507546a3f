import { SPACE } from "../ascii.ts";
import { BadLine } from "../bad-line.ts";
import { MAX_DATA_BYTES } from "../data-pool.ts";
import { digitAt } from "../digits.ts";
import type { Line } from "../line.ts";
import { namesOf, separatorOf } from "./cells.ts";

/** A table whose header names its columns. Files that were joined repeat the header, and may change it. */
export class NamedColumns<Name extends string> {
  readonly #names: readonly Name[];
  readonly #required: readonly Name[];
  #separator = 0;
  #fields: Record<Name, number> | undefined;

  /** `assumedHeader` serves a file that has lost its own. */
  constructor(required: readonly Name[], optional: readonly Name[], assumedHeader = "") {
    this.#required = required;
    this.#names = [...required, ...optional];
    this.#takeHeader(assumedHeader);
  }

  /** Splits a row, and gives the field of each column or -1. A header or an empty row gives nothing. */
  split(line: Line): Readonly<Record<Name, number>> | undefined {
    line.splitAt(this.#separator);
    const fields = this.#fields;
    const key = this.#required[0] as Name;
    if (fields && !Number.isNaN(line.decimal(fields[key]))) return fields;
    const text = `${line}`;
    if (this.#takeHeader(text) || /^[\s,;"]*$/.test(text)) return undefined;
    if (!fields) throw new BadLine(`expected a header with the columns ${this.#required.join(", ")}`);
    return fields;
  }

  #takeHeader(text: string): boolean {
    const names = namesOf(text);
    if (!this.#required.every((name) => names.includes(name))) return false;
    this.#separator = separatorOf(text).charCodeAt(0);
    this.#fields = Object.fromEntries(this.#names.map((name) => [name, names.indexOf(name)])) as Record<
      Name,
      number
    >;
    return true;
  }
}

/** All of a frame's data in one cell: pairs of hex digits, with or without spaces and a leading `0x`. */
export function hexCell(line: Line, field: number, length: number): Uint8Array {
  const { bytes, pool } = line;
  const first = pool.reserve();
  const end = line.endOf(field);
  let count = 0;
  for (let at = line.startOf(field) + (hasHexPrefix(line, field) ? 2 : 0); at < end; at += 2) {
    while (bytes[at] === SPACE) at++;
    const value = at + 1 < end ? (digitAt(bytes, at) << 4) | digitAt(bytes, at + 1) : -1;
    if (value < 0 || count === MAX_DATA_BYTES) throw line.expected(`${length} data bytes in hex`, field);
    pool.bytes[first + count++] = value;
  }
  if (count !== length) throw line.expected(`${length} data bytes in hex`, field);
  return pool.take(length);
}

export function hasHexPrefix(line: Line, field: number): boolean {
  return line.charAt(field, 0) === "0" && line.charAt(field, 1).toLowerCase() === "x";
}
