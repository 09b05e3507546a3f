import { COMMA, MINUS, POINT, ZERO } from "./ascii.ts";

const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, code) => {
  const value = Number.parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? -1 : value;
});

/** The value of a hex digit, or -1. */
export function digitAt(bytes: Uint8Array, at: number): number {
  return DIGIT_VALUES[bytes[at] as number] as number;
}

/** An unsigned whole number, or -1. */
export function parseWhole(bytes: Uint8Array, start: number, end: number, base: 10 | 16): number {
  let value = start < end ? 0 : -1;
  for (let at = start; at < end; at++) {
    const digit = digitAt(bytes, at);
    if (digit < 0 || digit >= base) return -1;
    value = value * base + digit;
  }
  return value;
}

/** A signed number with a decimal point or comma, or NaN. */
export function parseDecimal(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  if (first >= end || end - first > 40) return Number.NaN;
  let whole = 0;
  let fraction = 0;
  let scale = 0;
  for (let at = first; at < end; at++) {
    const byte = bytes[at] as number;
    const digit = byte - ZERO;
    if (digit < 0 || digit > 9) {
      if (scale > 0 || (byte !== POINT && byte !== COMMA) || end - first === 1) return Number.NaN;
      scale = 1;
    } else if (scale === 0) whole = whole * 10 + digit;
    else {
      fraction = fraction * 10 + digit;
      scale *= 10;
    }
  }
  if (scale > 0) {
    // One division of two exact integers gives the very number that the text names.
    const scaled = whole * scale + fraction;
    whole = scaled <= Number.MAX_SAFE_INTEGER ? scaled / scale : whole + fraction / scale;
  }
  return negative ? -whole : whole;
}

/** Drops the noise that adding or subtracting large times leaves. */
export function roundToMicrosecond(timeS: number): number {
  return Math.round(timeS * 1e6) / 1e6;
}
