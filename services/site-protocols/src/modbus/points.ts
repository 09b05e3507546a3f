import { clamp } from "@cellwarden/battery/numeric";
import type { Known } from "../snapshot.ts";

/** One SunSpec point, as its registers. An absent value becomes its type's not-implemented code. */
export type Point = readonly number[];

/** Points in the order of their registers, under SunSpec's names. */
export type Points = Readonly<Record<string, Point>>;

export interface Model {
  readonly id: number;
  /** The fixed block, then each repeating one. */
  readonly blocks: readonly Points[];
}

const UINT16_MAX = 0xfffe;
const INT16_MAX = 0x7fff;
const UINT32_MAX = 0xffff_fffe;
const FINEST_SCALE = -3;

const steps = (value: number, scale: number): number => Math.round(value * 10 ** -scale);

// A value beyond the register's range saturates short of the not-implemented code.
export function uint16(value?: Known, scale = 0): Point {
  return [value === undefined ? UINT16_MAX + 1 : clamp(steps(value, scale), 0, UINT16_MAX)];
}

export function int16(value?: Known, scale = 0): Point {
  return [value === undefined ? INT16_MAX + 1 : clamp(steps(value, scale), -INT16_MAX, INT16_MAX) & 0xffff];
}

export function uint32(value?: Known, scale = 0): Point {
  const raw = value === undefined ? UINT32_MAX + 1 : clamp(steps(value, scale), 0, UINT32_MAX);
  return [raw >>> 16, raw & 0xffff];
}

export const enum16 = uint16;
export const sunssf = int16;
export const PAD = int16();

/** Takes the numbers of the bits that are set. */
export function bitfield32(bits?: readonly number[]): Point {
  return uint32(bits?.reduce((mask, bit) => mask | (1 << bit), 0));
}

/** UTF-8, cut between characters where it is too long. */
export function string(registers: number, text = ""): Point {
  const bytes = Buffer.alloc(2 * registers);
  bytes.write(text);
  return Array.from({ length: registers }, (_, at) => bytes.readUInt16BE(2 * at));
}

/** The finest scale factor at which `largest` still fits a register. */
export function scaleFor(largest: number, type: "uint16" | "int16"): number {
  return Math.max(FINEST_SCALE, Math.ceil(Math.log10(largest / (type === "int16" ? INT16_MAX : UINT16_MAX))));
}

/** The model's registers, behind its id and length. */
export function registersOf({ id, blocks }: Model): number[] {
  const body = blocks.flatMap((block) => Object.values(block).flat());
  return [id, body.length, ...body];
}
