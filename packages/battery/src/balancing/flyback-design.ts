import { clamp } from "../numeric/index.ts";

/** A two-switch flyback that is fed from a whole stack and has one secondary for each part of it. */
export interface FlybackDesign {
  readonly frequencyHz: number;
  /** Primary turns over the turns of one secondary. */
  readonly turnsRatio: number;
  /** Seen from the primary. */
  readonly magnetizingH: number;
  readonly primaryLeakageH: number;
  /** Of one secondary, on its own side. */
  readonly secondaryLeakageH: number;
  /** Winding and switches. */
  readonly primaryOhm: number;
  readonly secondaryOhm: number;
  /** Of each rectifier, and of each of the two diodes that return leakage energy to the stack. */
  readonly diodeDropV: number;
}

export interface FlybackSize {
  readonly windings: number;
  /** The usual voltage across one secondary's cell or module. */
  readonly windingV: number;
  /** Mean current when one secondary takes everything at the paper's duty ratio. Unset, the bench transformer. */
  readonly ratedA?: number | undefined;
  readonly turnsRatio?: number | undefined;
  readonly magnetizingH?: number | undefined;
}

// These two are given by Kang, Song, Park, Park and Ko. Every other value here is our assumption.
export const PAPER_DUTY = 0.35;
const FREQUENCY_HZ = 20_000;

/** With four cells this is a primary of 72 µH at 3 : 1, chosen so that the paper's experiment takes its 100 ms. */
const BENCH_SECONDARY_H = 8e-6;
/** For a higher voltage the bench transformer gets more inductance, so that its currents stay as they are. */
const BENCH_WINDING_V = 4;
const SCHOTTKY_DROP_V = 0.4;
const LEAKAGE_SHARE = 0.01;
// A converter for more current has less inductance and thicker copper, so the ratio of the two stays.
const PRIMARY_OHM_PER_H = 1000;
const SECONDARY_OHM_PER_H = 1800;

export function designFlyback(size: FlybackSize): FlybackDesign {
  const turnsRatio = size.turnsRatio ?? size.windings * turnsPerWinding(size.windingV);
  const magnetizingH = size.magnetizingH ?? inductanceH(size, turnsRatio);
  const secondaryH = magnetizingH / turnsRatio ** 2;
  return {
    frequencyHz: FREQUENCY_HZ,
    turnsRatio,
    magnetizingH,
    primaryLeakageH: LEAKAGE_SHARE * magnetizingH,
    secondaryLeakageH: LEAKAGE_SHARE * secondaryH,
    primaryOhm: PRIMARY_OHM_PER_H * magnetizingH,
    secondaryOhm: SECONDARY_OHM_PER_H * secondaryH,
    diodeDropV: SCHOTTKY_DROP_V,
  };
}

/** Leakage inductance is kept, since its energy goes back to the stack and is no loss. */
export function withoutLosses(design: FlybackDesign): FlybackDesign {
  return { ...design, primaryOhm: 0, secondaryOhm: 0, diodeDropV: 0 };
}

/**
 * With too few turns the core does not reset in time. With too many, a secondary reflects more than the stack's
 * voltage, and all energy returns to the stack. The ratio leaves room for a low cell's voltage to halve.
 */
function turnsPerWinding(windingV: number): number {
  return clamp(windingV / (windingV + 2 * SCHOTTKY_DROP_V), 0.05, 0.75);
}

function inductanceH({ windings, windingV, ratedA }: FlybackSize, turnsRatio: number): number {
  if (ratedA === undefined)
    return BENCH_SECONDARY_H * turnsRatio ** 2 * Math.max(1, windingV / BENCH_WINDING_V);
  const powerW = ratedA * (windingV + SCHOTTKY_DROP_V);
  return (windings * windingV * PAPER_DUTY) ** 2 / (2 * FREQUENCY_HZ * powerW);
}
