import { at, sum } from "../numeric/index.ts";
import type { EnergyStore } from "./energy-store.ts";
import { spread } from "./flow.ts";
import type { Step, Stepper } from "./steppers.ts";

/** `reversed`: the losses outweigh what an empty cell receives. `stalled`: the spread no longer falls. */
export type Outcome = "level" | "reversed" | "stalled";

export interface Sample {
  readonly timeS: number;
  readonly voltagesV: readonly number[];
}

export interface Totals {
  timeS: number;
  /** Net energy that went into cells while they gained charge. */
  energyMovedJ: number;
  diodeLossJ: number;
  resistiveLossJ: number;
  peakPrimaryA: number;
  peakSecondaryA: number;
  secondaryCoulombs: number;
  /** How long a converter left out pulses to stay in discontinuous conduction. */
  skippingS: number;
}

export interface Levelling extends Readonly<Totals> {
  readonly outcome: Outcome;
  readonly finalVoltagesV: readonly number[];
  readonly startEnergyJ: number;
  readonly finalEnergyJ: number;
  /** The sum of the losses in each part. It is independent of the two energies above, so they can check it. */
  readonly energyLostJ: number;
  /** When each cell first came near the lowest; null if it never did. */
  readonly joinTimesS: readonly (number | null)[];
  /** A few hundred samples, from start to end. */
  readonly trace: readonly Sample[];
}

const REVERSED_V = -0.01;
/** Near the lowest cell means within this share of the first spread. */
const JOINED_SHARE = 0.02;
/** A run has stalled when this many steps take less than a hundredth off the spread. */
const STALL_STEPS = 10_000;
const TRACE_SAMPLES = 300;

/** Runs a balancer on a stack at rest until highest minus lowest is within `levelV`. Changes the stack. */
export function levelStack(stack: readonly EnergyStore[], stepper: Stepper, levelV: number): Levelling {
  const voltages = (): number[] => stack.map((store) => store.voltageV);
  const energyJ = (): number => sum(stack.map((store) => store.energyJ));
  const startEnergyJ = energyJ();
  const joinedV = Math.max(levelV, JOINED_SHARE * spread(voltages()));
  const joinTimesS = stack.map((): number | null => null);
  const totals: Totals = {
    timeS: 0,
    energyMovedJ: 0,
    diodeLossJ: 0,
    resistiveLossJ: 0,
    peakPrimaryA: 0,
    peakSecondaryA: 0,
    secondaryCoulombs: 0,
    skippingS: 0,
  };
  let trace: Sample[] = [];
  let outcome: Outcome | undefined;
  let progress = { steps: 0, spreadV: spread(voltages()) };

  for (let steps = 0; outcome === undefined; steps++) {
    const voltagesV = voltages();
    const lowestV = Math.min(...voltagesV);
    for (const [cell, voltageV] of voltagesV.entries())
      if (voltageV - lowestV <= joinedV) joinTimesS[cell] ??= totals.timeS;
    trace.push({ timeS: totals.timeS, voltagesV });
    if (trace.length > 2 * TRACE_SAMPLES) trace = thinned(trace);

    const spreadV = spread(voltagesV);
    if (spreadV < 0.99 * progress.spreadV) progress = { steps, spreadV };
    if (spreadV <= levelV) outcome = "level";
    else if (lowestV < REVERSED_V) outcome = "reversed";
    else {
      const step = stepper(stack, levelV);
      if (steps - progress.steps > STALL_STEPS || deliversNothing(step)) outcome = "stalled";
      else apply(step, stack, totals);
    }
  }
  return {
    ...totals,
    outcome,
    finalVoltagesV: voltages(),
    startEnergyJ,
    finalEnergyJ: energyJ(),
    energyLostJ: totals.diodeLossJ + totals.resistiveLossJ,
    joinTimesS,
    trace,
  };
}

function deliversNothing({ flow }: Step): boolean {
  return (
    flow.currentsA.every((currentA) => currentA === 0) ||
    flow.converters.some((converter) => converter.meanSecondaryA === 0)
  );
}

function apply({ durationS, flow }: Step, stack: readonly EnergyStore[], totals: Totals): void {
  for (const [cell, store] of stack.entries()) {
    const beforeJ = store.energyJ;
    store.add(at(flow.currentsA, cell) * durationS);
    totals.energyMovedJ += Math.max(0, store.energyJ - beforeJ);
  }
  totals.timeS += durationS;
  totals.diodeLossJ += flow.diodeLossW * durationS;
  totals.resistiveLossJ += flow.resistiveLossW * durationS;
  for (const converter of flow.converters) {
    totals.peakPrimaryA = Math.max(totals.peakPrimaryA, converter.peakPrimaryA);
    totals.peakSecondaryA = Math.max(totals.peakSecondaryA, converter.peakSecondaryA);
    totals.secondaryCoulombs += converter.meanSecondaryA * durationS;
  }
  if (flow.converters.some((converter) => converter.skipsPulses)) totals.skippingS += durationS;
}

/** Keeps the first sample of each equal slice of the time so far; the last sample has a slice to itself. */
function thinned(trace: readonly Sample[]): Sample[] {
  const endS = at(trace, trace.length - 1).timeS;
  const slice = (index: number): number => Math.floor((at(trace, index).timeS / endS) * TRACE_SAMPLES);
  return trace.filter((_, index) => index === 0 || slice(index) > slice(index - 1));
}
