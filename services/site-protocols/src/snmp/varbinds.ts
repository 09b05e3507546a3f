import { clamp } from "@cellwarden/battery/numeric";
import snmp, { type Varbind } from "net-snmp";
import type { Known } from "../snapshot.ts";

/** Undefined for a value that is unknown or stale, whose instance then does not exist. */
export type Value = Omit<Varbind, "oid"> | undefined;

/** Values by the number of their object within a group, or of their column within a table. */
export type Values = Readonly<Record<number, Value>>;

const { ObjectType } = snmp;
const MAX_TEXT_BYTES = 255;

export const SYSTEM = "1.3.6.1.2.1.1";
export const UPS_MIB = "1.3.6.1.2.1.33";
/** Below netSnmpPlaypen, the arc for local use by those who have no enterprise number. */
export const CELLWARDEN_MIB = "1.3.6.1.4.1.8072.9999.9999.1628";

export function integer(value: Known, perUnit = 1): Value {
  if (value === undefined) return undefined;
  return { type: ObjectType.Integer, value: clamp(Math.round(value * perUnit), -(2 ** 31), 2 ** 31 - 1) };
}

export function gauge(value: Known, perUnit = 1): Value {
  if (value === undefined) return undefined;
  return { type: ObjectType.Gauge, value: clamp(Math.round(value * perUnit), 0, 2 ** 32 - 1) };
}

export function hundredths(seconds: number): number {
  return Math.floor(seconds * 100) % 2 ** 32;
}

export function timeTicks(seconds: number): Value {
  return { type: ObjectType.TimeTicks, value: hundredths(seconds) };
}

export function objectId(oid: string): Value {
  return { type: ObjectType.OID, value: oid };
}

export function octets(value: Buffer): Value {
  return { type: ObjectType.OctetString, value };
}

export function text(value: string): Value {
  // Receivers write a trap's text into their logs, where it must not start a line.
  const bytes = Buffer.alloc(MAX_TEXT_BYTES);
  const length = bytes.write(value.replace(/\p{Cc}/gu, " "));
  return { type: ObjectType.OctetString, value: bytes.toString("utf8", 0, length) };
}

/** The instances of a group of scalars or, with an index, of one row of a table. */
export function varbindsOf(base: string, values: Values, index: number | string = 0): Varbind[] {
  return Object.entries(values).flatMap(([number, value]) =>
    value ? { oid: `${base}.${number}.${index}`, ...value } : [],
  );
}
