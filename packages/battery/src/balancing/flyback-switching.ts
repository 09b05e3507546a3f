import { sum } from "../numeric/index.ts";
import type { Flow } from "./flow.ts";
import type { FlybackDesign } from "./flyback-design.ts";

/** 1: switches on. 2: leakage returns while the secondaries take over. 3: secondaries alone. 4: no current. */
export type Mode = 1 | 2 | 3 | 4;

export interface SwitchedPulse {
  /** Whole periods, up to the first clock edge that finds the core empty. */
  readonly durationS: number;
  readonly modesS: Readonly<Record<Mode, number>>;
  readonly flow: Flow;
}

/** A winding with its leakage. Its current can flow one way only. */
interface Winding {
  currentA: number;
  slopeAPerS: number;
  peakA: number;
}

interface Secondary extends Winding {
  readonly capacitanceF: number;
  voltageV: number;
  netCoulombs: number;
}

const STEPS_PER_PERIOD = 200;

/**
 * Follows every winding's current through one pulse on a stack of capacitors. No rule chooses the cell that is fed:
 * each diode conducts when it is forward-biased.
 */
export function switchedPulse(
  design: FlybackDesign,
  duty: number,
  cells: readonly { readonly voltageV: number; readonly capacitanceF: number }[],
): SwitchedPulse {
  const periodS = 1 / design.frequencyHz;
  const primary: Winding = { currentA: 0, slopeAPerS: 0, peakA: 0 };
  const secondaries = cells.map(({ voltageV, capacitanceF }): Secondary => {
    return { currentA: 0, slopeAPerS: 0, peakA: 0, capacitanceF, voltageV, netCoulombs: 0 };
  });
  // The leakage rings with the capacitors, and a step must stay well inside that oscillation.
  const ringS = Math.sqrt(design.secondaryLeakageH * Math.min(...cells.map((cell) => cell.capacitanceF)));
  const longestStepS = Math.min(periodS / STEPS_PER_PERIOD, ringS / 100);
  const modesS = { 1: 0, 2: 0, 3: 0, 4: 0 };
  let diodeLossJ = 0;
  let resistiveLossJ = 0;
  let secondaryCoulombs = 0;

  for (let onLeftS = duty * periodS; ; ) {
    const mode = modeOf(onLeftS > 0, primary, secondaries);
    if (mode === 4) break;
    setSlopes(design, mode, primary, secondaries);
    let stepS = Math.min(longestStepS, mode === 1 ? onLeftS : untilZeroS(primary));
    for (const secondary of secondaries) stepS = Math.min(stepS, untilZeroS(secondary));

    const primaryDropV = design.primaryOhm * primary.currentA;
    const primaryCoulombs = ramp(primary, stepS);
    resistiveLossJ += primaryDropV * primaryCoulombs;
    if (mode === 2) diodeLossJ += 2 * design.diodeDropV * primaryCoulombs;
    for (const secondary of secondaries) {
      const dropV = design.secondaryOhm * secondary.currentA;
      const coulombs = ramp(secondary, stepS);
      resistiveLossJ += dropV * coulombs;
      secondaryCoulombs += coulombs;
      const stepCoulombs = coulombs + (mode === 1 ? -primaryCoulombs : primaryCoulombs);
      secondary.netCoulombs += stepCoulombs;
      secondary.voltageV += stepCoulombs / secondary.capacitanceF;
    }
    modesS[mode] += stepS;
    onLeftS -= stepS;
  }

  const busyS = sum(Object.values(modesS));
  const durationS = Math.ceil(busyS / periodS) * periodS;
  const stress = {
    peakPrimaryA: primary.peakA,
    peakSecondaryA: Math.max(...secondaries.map((secondary) => secondary.peakA)),
    meanSecondaryA: secondaryCoulombs / durationS,
    skipsPulses: busyS > periodS,
  };
  return {
    durationS,
    modesS: { ...modesS, 4: durationS - busyS },
    flow: {
      currentsA: secondaries.map((secondary) => secondary.netCoulombs / durationS),
      diodeLossW: (diodeLossJ + design.diodeDropV * secondaryCoulombs) / durationS,
      resistiveLossW: resistiveLossJ / durationS,
      converters: [stress],
    },
  };
}

function modeOf(switchesOn: boolean, primary: Winding, secondaries: readonly Secondary[]): Mode {
  if (switchesOn) return 1;
  if (primary.currentA > 0) return 2;
  return secondaries.some((secondary) => secondary.currentA > 0) ? 3 : 4;
}

/** The core's voltage is the mean of what the conducting windings impose, each weighted by 1 / inductance. */
function setSlopes(
  design: FlybackDesign,
  mode: Mode,
  primary: Winding,
  secondaries: readonly Secondary[],
): void {
  const { turnsRatio, diodeDropV, primaryLeakageH, secondaryLeakageH } = design;
  const opposingV = (secondary: Secondary): number =>
    secondary.voltageV + diodeDropV + design.secondaryOhm * secondary.currentA;
  const stackV = sum(secondaries.map((secondary) => secondary.voltageV));
  const primaryV = (mode === 1 ? -stackV : stackV + 2 * diodeDropV) + design.primaryOhm * primary.currentA;
  const primaryWeight = mode === 3 ? 0 : 1 / primaryLeakageH;
  const secondaryWeight = 1 / (turnsRatio ** 2 * secondaryLeakageH);

  let weight = 1 / design.magnetizingH + primaryWeight;
  let weightedV = primaryV * primaryWeight;
  const conducting = new Set<Secondary>();
  const conduct = (secondary: Secondary): void => {
    conducting.add(secondary);
    weight += secondaryWeight;
    weightedV += turnsRatio * opposingV(secondary) * secondaryWeight;
  };
  for (const secondary of secondaries) if (secondary.currentA > 0) conduct(secondary);
  // A diode that starts to conduct pulls the core's voltage down, so the lowest cell is tried first.
  const opens = (secondary: Secondary): boolean => turnsRatio * opposingV(secondary) < weightedV / weight;
  const waiting = secondaries.filter((secondary) => secondary.currentA === 0 && opens(secondary));
  for (const secondary of waiting.sort((one, other) => one.voltageV - other.voltageV))
    if (opens(secondary)) conduct(secondary);

  const coreV = weightedV / weight;
  primary.slopeAPerS = (coreV - primaryV) * primaryWeight;
  for (const secondary of secondaries) {
    const leakageV = conducting.has(secondary) ? coreV / turnsRatio - opposingV(secondary) : 0;
    secondary.slopeAPerS = leakageV / secondaryLeakageH;
  }
}

function untilZeroS({ currentA, slopeAPerS }: Winding): number {
  return slopeAPerS < 0 ? currentA / -slopeAPerS : Number.POSITIVE_INFINITY;
}

/** Moves a current along its slope, and returns the charge that passed. */
function ramp(winding: Winding, stepS: number): number {
  const startA = winding.currentA;
  winding.currentA = stepS >= untilZeroS(winding) ? 0 : startA + winding.slopeAPerS * stepS;
  winding.peakA = Math.max(winding.peakA, winding.currentA);
  return ((startA + winding.currentA) / 2) * stepS;
}
