import {
  averagedFlybackStepper,
  chargeAt,
  flybackBalancerOf,
  flybackDuty,
  type Levelling,
  levelStack,
  RestingCell,
  type Stepper,
  shuntStepper,
  switchedCapacitorStepper,
  unevenCharges,
  usableAh,
  withoutLosses,
} from "@cellwarden/battery/balancing";
import { Random } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { LINK_OHM, type Topology } from "./topology.ts";

export interface PackSetup {
  /** Measured at rest. Without them, the cells get a made-up spread. */
  readonly volts?: readonly number[];
  readonly socPercent?: number;
  readonly spreadPercent: number;
  readonly levelV: number;
  readonly shuntOhm: number;
  readonly lossless?: boolean;
}

export interface PackStudy {
  readonly topology: Topology;
  readonly run: Levelling;
  readonly usableBeforeAh: number;
  readonly usableAfterAh: number;
}

export function studyPack(pack: Pack, setup: PackSetup, topology: Topology): PackStudy {
  const { chemistry, capacityAh } = pack.cells;
  const cells = startCharges(pack, setup).map((charge) => new RestingCell(chemistry, capacityAh, charge));
  const usableBeforeAh = usableAh(cells);
  const run = levelStack(cells, stepperOf(pack, setup, topology), setup.levelV);
  return { topology, run, usableBeforeAh, usableAfterAh: usableAh(cells) };
}

function startCharges(
  { cells, limits, simulation, file }: Pack,
  { volts, socPercent, spreadPercent }: PackSetup,
): number[] {
  if (volts) {
    if (volts.length !== cells.inSeries)
      throw new InputError(`--volts has ${volts.length} values, but the pack has ${cells.inSeries} cells`, {
        file,
      });
    const outOfRangeV = volts.find((voltageV) => voltageV < limits.cellMinV || voltageV > limits.cellMaxV);
    if (outOfRangeV !== undefined)
      throw new InputError(
        `--volts: ${outOfRangeV} V is outside the pack's ${limits.cellMinV} to ${limits.cellMaxV} V`,
        { file },
      );
    return volts.map((voltageV) => chargeAt(cells.chemistry, voltageV));
  }
  // LFP shows its differences only when it is nearly full.
  const middlePercent = socPercent ?? (cells.chemistry === "lfp" ? 100 - spreadPercent / 2 : 60);
  if (Math.abs(middlePercent - 50) + spreadPercent / 2 > 50)
    throw new InputError(
      `a spread of ${spreadPercent} points about ${middlePercent} % reaches outside 0 to 100 %`,
    );
  return unevenCharges(
    cells,
    { middle: middlePercent / 100, width: spreadPercent / 100 },
    new Random(simulation.seed),
  );
}

function stepperOf(pack: Pack, setup: PackSetup, topology: Topology): Stepper {
  if (topology === "shunt") return shuntStepper(setup.shuntOhm);
  if (topology === "switched-capacitor") return switchedCapacitorStepper(LINK_OHM);
  // A converter's secondaries are equal. If the modules are not, the next smaller size that divides the pack is used.
  let { perModule } = pack.cells;
  while (pack.cells.inSeries % perModule !== 0) perModule--;
  const { converters, limitA } = flybackBalancerOf({ ...pack, cells: { ...pack.cells, perModule } });
  return averagedFlybackStepper(
    setup.lossless ? converters.map((each) => ({ ...each, design: withoutLosses(each.design) })) : converters,
    (converter, windingsV) => flybackDuty(converter, windingsV, limitA),
    "together",
  );
}
