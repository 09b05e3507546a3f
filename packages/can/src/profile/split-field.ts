import type { Signal } from "../dbc/index.ts";
import type { Binder, Field } from "./binder.ts";

const MAX_BITS = 53;

/** Joins the parts of a number that lie apart in one frame, given from the lowest up. The highest has the sign. */
export function joinParts(parts: readonly [Signal, ...Signal[]], binder: Binder): Field {
  const [lowest] = parts;
  const { signed } = parts.at(-1) as Signal;
  const bitLength = parts.reduce((sum, part) => sum + part.bitLength, 0);
  if (new Set(parts).size < parts.length) binder.refuse("names a part twice");
  if (bitLength > MAX_BITS) binder.refuse(`the parts have ${bitLength} bits, and ${MAX_BITS} is the most`);
  for (const part of parts) {
    if (part.float) binder.refuse(`${part.name} is a float, and only integers can be joined`);
    binder.requireTogether(part, parts);
  }
  const count = 2 ** bitLength;
  const rawMax = (signed ? count / 2 : count) - 1;
  const highestFirst = parts.toReversed().map(({ field, bitLength }) => ({ field, size: 2 ** bitLength }));
  return {
    name: lowest.name,
    bitLength,
    signed,
    float: false,
    rawMin: signed ? -count / 2 : 0,
    rawMax,
    isPresent(data: Uint8Array): boolean {
      for (const part of parts) if (!part.isPresent(data)) return false;
      return true;
    },
    readRaw(data: Uint8Array): number {
      let bits = 0;
      for (const { field, size } of highestFirst) bits = bits * size + field.read(data);
      return bits > rawMax ? bits - count : bits;
    },
  };
}
