import type { FlybackDesign } from "./flyback-design.ts";

export interface OperatingPoint {
  readonly stackV: number;
  /** Of the cells or modules that take the energy. */
  readonly lowestV: number;
  /** How many secondaries conduct. */
  readonly receivers: number;
}

/** One pulse in closed form, with every current a straight ramp. */
export interface Pulse {
  /** Mode 1: the switches conduct and the core fills. */
  readonly onS: number;
  /** Mode 2: leakage energy returns to the stack while the secondaries take over. */
  readonly handoverS: number;
  /** Mode 3: the core empties into the secondaries. Mode 4, without current, fills the rest of the period. */
  readonly resetS: number;
  readonly peakPrimaryA: number;
  /** Summed over the secondaries; zero when they reflect more than the stack's voltage. */
  readonly peakSecondaryA: number;
}

/** Keeps the reset finite for an empty cell behind an ideal diode. */
const MIN_RESET_V = 1e-3;

export function flybackPulse(design: FlybackDesign, duty: number, point: OperatingPoint): Pulse {
  const { turnsRatio, magnetizingH, diodeDropV } = design;
  const primaryH = magnetizingH + design.primaryLeakageH;
  const secondaryH = magnetizingH + (turnsRatio ** 2 * design.secondaryLeakageH) / point.receivers;
  const onS = duty / design.frequencyHz;
  const peakPrimaryA = (point.stackV * onS) / (primaryH + (design.primaryOhm * onS) / 2);

  const clampV = point.stackV + 2 * diodeDropV;
  const copperV = (design.secondaryOhm * turnsRatio * peakPrimaryA) / (2 * point.receivers);
  const reflectedV = turnsRatio * Math.max(point.lowestV + diodeDropV + copperV, MIN_RESET_V);
  // Mode 2 is two coupled inductors, with −clampV across one and −reflectedV across the other.
  const determinant = primaryH * secondaryH - magnetizingH ** 2;
  const secondaryRiseAPerS = (magnetizingH * clampV - primaryH * reflectedV) / determinant;
  if (secondaryRiseAPerS <= 0)
    return { onS, handoverS: (peakPrimaryA * primaryH) / clampV, resetS: 0, peakPrimaryA, peakSecondaryA: 0 };

  const handoverS = (peakPrimaryA * determinant) / (secondaryH * clampV - magnetizingH * reflectedV);
  const referredPeakA = secondaryRiseAPerS * handoverS;
  const resetS = (referredPeakA * secondaryH) / reflectedV;
  return { onS, handoverS, resetS, peakPrimaryA, peakSecondaryA: turnsRatio * referredPeakA };
}

/** The duty ratio beyond which the core is not empty when the next period starts. Resistance only adds margin. */
export function largestDiscontinuousDuty(design: FlybackDesign, stackV: number, lowestV: number): number {
  const reflectedV = Math.min(stackV, design.turnsRatio * Math.max(0, lowestV + design.diodeDropV));
  return reflectedV / (stackV + reflectedV);
}

/** The duty ratio at which the lowest cell gets no more than `currentA`, even if it takes everything. */
export function dutyForCurrent(
  design: FlybackDesign,
  stackV: number,
  lowestV: number,
  currentA: number,
): number {
  const powerW = currentA * (lowestV + design.diodeDropV);
  return Math.sqrt(2 * design.magnetizingH * design.frequencyHz * powerW) / stackV;
}
