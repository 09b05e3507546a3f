import { describe, expect, it } from "vitest";
import { mean, Random, sum } from "../numeric/index.ts";
import { converterTree } from "./converter-tree.ts";
import { Capacitor } from "./energy-store.ts";
import { spread } from "./flow.ts";
import { designFlyback, withoutLosses } from "./flyback-design.ts";
import { levelStack } from "./level-stack.ts";
import {
  averagedFlybackStepper,
  shuntStepper,
  switchedCapacitorStepper,
  switchingFlybackStepper,
} from "./steppers.ts";

const PAPER = [4.8, 3.2, 1.6, 1];
const rms = (volts) => Math.sqrt(mean(volts.map((voltageV) => voltageV ** 2)));
const level = (volts, capacitanceF, stepper) =>
  levelStack(
    volts.map((voltageV) => new Capacitor(capacitanceF, voltageV)),
    stepper,
    0.001,
  );
const unexplained = (run) => Math.abs(1 - (run.finalEnergyJ + run.energyLostJ) / run.startEnergyJ);

function flyback(volts, { model = "averaged", lossless = false, tiers = [volts.length] } = {}) {
  const converters = converterTree(tiers, (windings, cells) => {
    const design = designFlyback({ windings, windingV: cells * mean(volts) });
    return lossless ? withoutLosses(design) : design;
  });
  if (model === "switching") return switchingFlybackStepper(converters[0].design, 0.35);
  return averagedFlybackStepper(converters, () => 0.35);
}

describe.for(["averaged", "switching"])("the paper's experiment in the %s model", (model) => {
  it("raises the lowest first, is joined by the others in order, and is level in about 100 ms", () => {
    const run = level(PAPER, 0.02, flyback(PAPER, { model }));
    const early = run.trace.find((sample) => sample.timeS > 0.002).voltagesV;
    expect(early.map((voltageV, cell) => Math.sign(voltageV - PAPER[cell]))).toEqual([-1, -1, -1, 1]);
    const [first, second, third, fourth] = run.joinTimesS.toReversed();
    expect(first < second && second < third && third < fourth).toBe(true);
    expect(run.timeS).toBeGreaterThan(0.09);
    expect(run.timeS).toBeLessThan(0.11);
    expect(unexplained(run)).toBeLessThan(1e-4);
  });

  it.for([
    { volts: PAPER, endV: 3.035 },
    { volts: [4.8, 3.2, 1.6, 0], endV: 2.993 },
  ])("ends at $endV V without losses", ({ volts, endV }) => {
    const run = level(volts, 0.02, flyback(volts, { model, lossless: true }));
    expect(mean(run.finalVoltagesV)).toBeCloseTo(endV, 3);
    expect(run).toMatchObject({ outcome: "level", energyLostJ: 0 });
  });
});

describe("the averaged model", () => {
  it.for([
    { volts: PAPER, within: 0.03 },
    { volts: [4.8, 3.2, 1.6, 0], within: 0.03 },
    { volts: [2.7, 1.1], within: 0.04 },
    { volts: [3.1, 4.2, 3.6, 3, 3.9, 3.3, 4, 3.5], within: 0.05 },
    // Close cells share the short handover, which the averaged model only estimates.
    { volts: [3.7, 3.72, 3.65, 3.8, 3.7, 3.7], within: 0.12 },
  ])("follows the switching model from $volts", ({ volts, within }) => {
    const averaged = level(volts, 0.01, flyback(volts));
    const switching = level(volts, 0.01, flyback(volts, { model: "switching" }));
    for (const key of ["timeS", "energyLostJ", "peakPrimaryA", "secondaryCoulombs", "finalEnergyJ"])
      expect.soft(Math.abs(averaged[key] / switching[key] - 1), key).toBeLessThan(within);
  });

  it("levels modules against each other, to any depth", () => {
    const volts = Array.from({ length: 24 }, (_, cell) => 3 + cell / 20 + (cell % 3) / 10);
    const run = level(volts, 10, flyback(volts, { lossless: true, tiers: [4, 3, 2] }));
    expect(spread(run.finalVoltagesV)).toBeLessThanOrEqual(0.001);
    expect(mean(run.finalVoltagesV)).toBeCloseTo(rms(volts), 5);
  });

  it("says so when the losses drive empty cells into reverse", () => {
    const volts = [4, ...Array(20).fill(0)];
    expect(level(volts, 1, flyback(volts)).outcome).toBe("reversed");
  });
});

describe("the other topologies", () => {
  it("a shunt bleeds to the lowest cell with the time constant R · C", () => {
    const run = level([4, 3], 2, shuntStepper(33));
    expect(run.timeS / (66 * Math.log(4 / 3.001))).toBeCloseTo(1, 3);
    expect(run.energyLostJ).toBeCloseTo(4 ** 2 - 3.001 ** 2, 3);
    expect(run.finalVoltagesV[1]).toBe(3);
  });

  it("a switched capacitor keeps the charge, with the time constant R · C / 2", () => {
    const run = level([4, 3], 2, switchedCapacitorStepper(0.5));
    expect(run.timeS / (0.5 * Math.log(1000))).toBeCloseTo(1, 2);
    expect(sum(run.finalVoltagesV)).toBeCloseTo(7, 9);
  });
});

it("every topology levels any stack and accounts for its energy", () => {
  const random = new Random(7);
  for (const cells of [2, 3, 5, 16, 40, 200]) {
    const topV = random.uniform(2.5, 15);
    const volts = Array.from({ length: cells }, () => random.uniform(0.3 * topV, topV));
    const capacitanceF = 10 ** random.uniform(-3, 4);
    for (const stepper of [
      flyback(volts),
      flyback(volts, { lossless: true }),
      shuntStepper(33),
      switchedCapacitorStepper(0.5),
    ]) {
      const run = level(volts, capacitanceF, stepper);
      expect(spread(run.finalVoltagesV)).toBeLessThanOrEqual(0.001);
      expect(unexplained(run)).toBeLessThan(1e-10);
    }
  }
});
