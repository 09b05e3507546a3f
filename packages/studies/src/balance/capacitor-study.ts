import {
  averagedFlybackStepper,
  Capacitor,
  converterTree,
  designFlyback,
  type FlybackDesign,
  type Levelling,
  largestDiscontinuousDuty,
  levelStack,
  shuntStepper,
  switchedCapacitorStepper,
  switchingFlybackStepper,
  windingTotals,
  withoutLosses,
} from "@cellwarden/battery/balancing";
import { at, mean, sum } from "@cellwarden/battery/numeric";
import { InputError } from "@cellwarden/input";
import { LINK_OHM, type Topology } from "./topology.ts";

export interface CapacitorSetup {
  readonly volts: readonly number[];
  readonly capacitanceF: readonly number[];
  readonly topology: Topology;
  readonly model: "averaged" | "switching";
  readonly levelV: number;
  readonly duty: number;
  readonly shuntOhm: number;
  readonly lossless?: boolean;
  readonly moduleCells?: readonly number[];
  readonly turnsRatio?: number;
  readonly magnetizingUh?: number;
}

export interface CapacitorStudy {
  readonly run: Levelling;
  /** The converter of the lowest tier. Absent for a single cell, and for the other topologies. */
  readonly flyback?: { readonly design: FlybackDesign; readonly largestDutyAtStart: number };
}

/** Periods times cells that the switching model does in a few seconds. */
const MAX_SWITCHING_WORK = 300_000;

export function studyCapacitors(setup: CapacitorSetup): CapacitorStudy {
  const { volts, levelV, duty } = setup;
  if (setup.topology === "shunt")
    return { run: levelStack(stackOf(setup), shuntStepper(setup.shuntOhm), levelV) };
  if (setup.topology === "switched-capacitor")
    return { run: levelStack(stackOf(setup), switchedCapacitorStepper(LINK_OHM), levelV) };

  const converters = converterTree(tiersOf(setup), (windings, cellsPerWinding) => {
    const chosen = {
      turnsRatio: setup.turnsRatio,
      magnetizingH: setup.magnetizingUh && setup.magnetizingUh / 1e6,
    };
    const size = { windings, windingV: mean(volts) * cellsPerWinding };
    const design = designFlyback(cellsPerWinding === 1 ? { ...size, ...chosen } : size);
    return setup.lossless ? withoutLosses(design) : design;
  });
  const averaged = levelStack(
    stackOf(setup),
    averagedFlybackStepper(converters, () => duty),
    levelV,
  );
  const design = converters[0]?.design;
  if (!design) return { run: averaged };

  const largestDuties = converters.map((converter) => {
    const windingsV = windingTotals(converter, volts);
    return sum(windingsV) > 0
      ? largestDiscontinuousDuty(converter.design, sum(windingsV), Math.min(...windingsV))
      : 1;
  });
  const flyback = { design, largestDutyAtStart: Math.min(...largestDuties) };
  if (setup.model === "averaged") return { run: averaged, flyback };

  if (converters.length > 1)
    throw new InputError("the switching model has one converter: leave out --module-cells");
  const periods = Math.ceil(averaged.timeS * design.frequencyHz);
  if (periods * volts.length > MAX_SWITCHING_WORK)
    throw new InputError(
      `the switching model would need about ${periods} periods: use less capacitance or --model averaged`,
    );
  return { run: levelStack(stackOf(setup), switchingFlybackStepper(design, duty), levelV), flyback };
}

function stackOf({ volts, capacitanceF }: CapacitorSetup): Capacitor[] {
  if (capacitanceF.length !== 1 && capacitanceF.length !== volts.length)
    throw new InputError(
      `--capacitance-f has ${capacitanceF.length} values: give one, or one for each of the ${volts.length} cells`,
    );
  return volts.map((voltageV, cell) => new Capacitor(capacitanceF[cell] ?? at(capacitanceF, 0), voltageV));
}

function tiersOf({ volts, moduleCells = [] }: CapacitorSetup): number[] {
  const groupCells = moduleCells.reduce((product, size) => product * size, 1);
  if (volts.length % groupCells !== 0)
    throw new InputError(`--module-cells: ${volts.length} cells do not divide into groups of ${groupCells}`);
  return [...moduleCells, volts.length / groupCells];
}
