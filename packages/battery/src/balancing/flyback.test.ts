import { describe, expect, it } from "vitest";
import { mean, sum } from "../numeric/index.ts";
import { averagedFlyback } from "./flyback-averaged.ts";
import { designFlyback, withoutLosses } from "./flyback-design.ts";
import { dutyForCurrent, flybackPulse, largestDiscontinuousDuty } from "./flyback-pulse.ts";
import { switchedPulse } from "./flyback-switching.ts";

const VOLTS = [4, 3.9, 2.8, 3.8];
const design = designFlyback({ windings: 4, windingV: mean(VOLTS) });
const cells = VOLTS.map((voltageV) => ({ voltageV, capacitanceF: 1000, resistanceOhm: 0 }));

describe("one pulse", () => {
  it("ramps the primary as the paper's first equation says", () => {
    const { flow } = switchedPulse(withoutLosses(design), 0.3, cells);
    const expectedA = (sum(VOLTS) * 0.3) / 20_000 / (design.primaryLeakageH + design.magnetizingH);
    expect(flow.converters[0].peakPrimaryA).toBeCloseTo(expectedA, 6);
  });

  it("goes through four modes that last as long as the closed form says", () => {
    const ideal = withoutLosses(design);
    const alone = [4, 4, 1.5, 4].map((voltageV) => ({ voltageV, capacitanceF: 1000 }));
    const { modesS } = switchedPulse(ideal, 0.2, alone);
    const pulse = flybackPulse(ideal, 0.2, { stackV: 13.5, lowestV: 1.5, receivers: 1 });
    expect(modesS[1] / pulse.onS).toBeCloseTo(1, 6);
    expect(modesS[2] / pulse.handoverS).toBeCloseTo(1, 3);
    expect(modesS[3] / pulse.resetS).toBeCloseTo(1, 3);
    expect(modesS[4]).toBeCloseTo(50e-6 - pulse.onS - pulse.handoverS - pulse.resetS, 8);
  });

  it("feeds the lowest cell from all the others, in both models alike", () => {
    const switched = switchedPulse(design, 0.3, cells).flow;
    const averaged = averagedFlyback(design, 0.3, cells);
    expect(switched.currentsA.map(Math.sign)).toEqual([-1, -1, 1, -1]);
    for (const cell of VOLTS.keys())
      expect(Math.abs(averaged.currentsA[cell] / switched.currentsA[cell] - 1)).toBeLessThan(0.02);
  });

  it("returns everything to the stack when the turns ratio is too high", () => {
    const steep = designFlyback({ windings: 4, windingV: 3.6, turnsRatio: 6 });
    expect(switchedPulse(steep, 0.3, cells).flow.converters[0].meanSecondaryA).toBe(0);
    expect(averagedFlyback(steep, 0.3, cells).converters[0].meanSecondaryA).toBe(0);
  });
});

describe("the duty ratio", () => {
  it("leaves discontinuous conduction just where the check says", () => {
    const ideal = { ...design, primaryOhm: 0, secondaryOhm: 0 };
    const limit = largestDiscontinuousDuty(ideal, sum(VOLTS), Math.min(...VOLTS));
    const skips = (duty) =>
      [switchedPulse(ideal, duty, cells).flow, averagedFlyback(ideal, duty, cells)].map(
        (flow) => flow.converters[0].skipsPulses,
      );
    expect(skips(limit)).toEqual([false, false]);
    expect(skips(limit * 1.02)).toEqual([true, true]);
  });

  it.for([0.2, 1, 2])("keeps the lowest cell just under %f A", (limitA) => {
    const duty = dutyForCurrent(design, sum(VOLTS), Math.min(...VOLTS), limitA);
    const { meanSecondaryA } = switchedPulse(design, duty, cells).flow.converters[0];
    expect(meanSecondaryA).toBeLessThan(limitA);
    expect(meanSecondaryA).toBeGreaterThan(0.85 * limitA);
  });
});
