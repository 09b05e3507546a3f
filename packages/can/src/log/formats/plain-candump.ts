import {
  CARRIAGE_RETURN,
  CLOSING,
  HASH,
  LINE_FEED,
  OPENING,
  POINT,
  SPACE,
  UPPER_R,
  UPPER_T,
  ZERO,
} from "../ascii.ts";
import { digitAt } from "../digits.ts";
import type { Line } from "../line.ts";
import {
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from "../log-format.ts";

const MAX_SECONDS_DIGITS = 10;
const MAX_NAME_BYTES = 32;

/**
 * Reads `(1700000000.000100) can0 123#1122`, the shape of nearly every line in a large log, in one pass that also
 * finds the line's end. For any other line it returns nothing, and the general reader takes over.
 * The block must end in a line feed, which stops every loop here.
 */
export function readPlainCandump(line: Line): LogFrame | undefined {
  const { bytes, start, pool } = line;
  if (bytes[start] !== OPENING) return undefined;
  let at = start + 1;
  let seconds = 0;
  for (let digit = decimalAt(bytes, at); digit < 10; digit = decimalAt(bytes, ++at))
    seconds = seconds * 10 + digit;
  if (bytes[at] !== POINT || at - start > MAX_SECONDS_DIGITS + 1) return undefined;
  const point = at++;
  let micros = 0;
  for (let digit = decimalAt(bytes, at); digit < 10; digit = decimalAt(bytes, ++at))
    micros = micros * 10 + digit;
  if (at - point !== 7 || bytes[at] !== CLOSING || bytes[at + 1] !== SPACE) return undefined;

  at += 2;
  // candump pads the names of several interfaces to one width.
  while (bytes[at] === SPACE) at++;
  const busStart = at;
  while ((bytes[at] as number) > SPACE) at++;
  const busEnd = at++;
  if (bytes[busEnd] !== SPACE || busEnd - point > MAX_NAME_BYTES) return undefined;

  let id = 0;
  for (let digit = digitAt(bytes, at); digit >= 0; digit = digitAt(bytes, ++at)) id = (id << 4) | digit;
  const idDigits = at - busEnd - 1;
  const largest = idDigits === 3 ? MAX_STANDARD_ID : idDigits === 8 ? MAX_EXTENDED_ID : -1;
  if (bytes[at++] !== HASH || id < 0 || id > largest) return undefined;

  const first = pool.reserve();
  const space = pool.bytes;
  let length = 0;
  for (let high = digitAt(bytes, at); high >= 0; high = digitAt(bytes, at)) {
    const low = digitAt(bytes, at + 1);
    if (low < 0 || length === MAX_CLASSIC_BYTES) return undefined;
    space[first + length++] = (high << 4) | low;
    at += 2;
  }
  // python-can adds the direction.
  if (bytes[at] === SPACE && (bytes[at + 1] === UPPER_R || bytes[at + 1] === UPPER_T)) at += 2;
  if (bytes[at] === CARRIAGE_RETURN) at++;
  if (bytes[at] !== LINE_FEED) return undefined;

  line.end = at;
  const data = pool.take(length);
  return logFrame(
    (seconds * 1e6 + micros) / 1e6,
    line.name(busStart, busEnd),
    id,
    idDigits === 8,
    false,
    data,
  );
}

/** A decimal digit's value, or 10 and more for any other byte. */
function decimalAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] as number) - ZERO) & 0xff;
}
