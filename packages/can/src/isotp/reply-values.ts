import type { Quantity } from "../profile/quantity.ts";
import type { ValueSettings } from "./schema.ts";

/** `undefined` means that the pack says it has no value. */
export type ValueSink = (quantity: Quantity, value: number | undefined, index: number) => void;

// Rounding to this removes the binary noise of scaling.
const STEPS_PER_UNIT = 1e9;

function readBits(reply: Uint8Array, at: number, bytes: number, littleEndian: boolean): number {
  let bits = 0;
  for (let each = 0; each < bytes; each++)
    bits = 256 * bits + (reply[at + (littleEndian ? bytes - 1 - each : each)] as number);
  return bits;
}

function endOf({ at, bytes, count, stride = bytes, notAvailableWhen: mark }: ValueSettings): number {
  return Math.max(at + bytes, mark ? mark.at + mark.bytes : 0) + (count - 1) * stride;
}

function valueAt(reply: Uint8Array, settings: ValueSettings, shift: number): number | undefined {
  const { at, bytes, signed, littleEndian, sign, scale, offset, range, notAvailableWhen: mark } = settings;
  if (mark && readBits(reply, mark.at + shift, mark.bytes, littleEndian) === mark.is) return undefined;
  const bits = readBits(reply, at + shift, bytes, littleEndian);
  const raw = signed && bits >= 256 ** bytes / 2 ? bits - 256 ** bytes : bits;
  // Adding 0 turns -0 into 0.
  const value = Math.round((sign * scale * raw + offset) * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0;
  return range && (value < range[0] || value > range[1]) ? undefined : value;
}

/** A reply that is too short for a run has another layout, so none of that run is read. */
export function readValues(reply: Uint8Array, settings: ValueSettings, page: number, sink: ValueSink): void {
  if (reply.length < endOf(settings)) return;
  const { quantity, index, count, bytes, stride = bytes } = settings;
  for (let each = 0; each < count; each++)
    sink(quantity, valueAt(reply, settings, each * stride), index + page * count + each);
}
