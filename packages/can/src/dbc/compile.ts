import type { Signal } from "./signal.ts";

export type SignalValues = Record<string, number | bigint>;

/** Decodes a frame that is long enough for all the signals, into `values` or else into a new object. */
export type Decoder = (data: Uint8Array, values?: SignalValues) => SignalValues;

/**
 * Writes a decoder as straight-line code. A loop that stores under varying keys is several times slower.
 * Of the file, only numbers and JSON-quoted names reach the code.
 */
export function compileDecoder(signals: readonly Signal[]): Decoder {
  const fields = signals.map((signal, at) => [JSON.stringify(signal.name), expressionOf(signal, at)]);
  const source = `return (data, values) => {
    if (!values) return { ${fields.map(([name, value]) => `${name}: ${value}`).join(",")} };
    ${fields.map(([name, value]) => `values[${name}] = ${value};`).join("")}
    return values;
  }`;
  return new Function("signals", source)(signals) as Decoder;
}

function expressionOf({ float, signed, bitLength, factor, offset, field }: Signal, at: number): string {
  if (float || bitLength > 32) return `signals[${at}].readExact(data)`;
  const bits = field.pieces
    .map(({ byte, shift, mask, weight }) => `(data[${byte}] >> ${shift} & ${mask}) * ${weight}`)
    .join(" + ");
  const raw = signed ? `(${bits}) << ${32 - bitLength} >> ${32 - bitLength}` : bits;
  return `(${raw}) * (${factor}) + (${offset})`;
}
