import { readCellVoltages } from "@cellwarden/battery/drift";
import { median } from "@cellwarden/battery/numeric";
import { describe, expect, test } from "vitest";
import {
  ageingString,
  DAY_S,
  everDrifting,
  FLAWED,
  withLeak,
  withoutCurrent,
} from "../support/ageing-string.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const FAILING = 81;

describe.skipIf(lacksData())("car 2", () => {
  const car = () => readCellVoltages(dataPath("cells/in-service/faults/car2.csv")).readings;

  test("only the failing cell ever drifts, with or without the current", () => {
    for (const readings of [car(), withoutCurrent(car())]) {
      const found = everDrifting(readings);
      expect([...found.keys()]).toEqual([FAILING]);
      expect(found.get(FAILING)).toBeLessThan(90);
    }
  });

  // From day 85 the module of cell 40 rises by 40 mV, so a leak there leaves it level with the next module.
  // Cell 80 lies beside the failing cell, and at the edge of a module that falls.
  test.each([
    [0, []],
    [10, []],
    [25, []],
    [40, []],
    [50, []],
    [60, [40]],
    [70, [40, 80]],
  ])("a leak of 1 mV a day from day %i is found within 40 days, but for cells %j", (fromDay, hidden) => {
    const healthy = car().filter(({ timeS }) => timeS <= (fromDay + 40) * DAY_S);
    const [missed, days] = [[], []];
    // Every eighth cell leaks at once, which keeps the leaks out of each other's neighbourhood.
    for (let first = 0; first < 8; first++) {
      const leaking = Array.from({ length: 11 }, (_, step) => first + 8 * step).filter(
        (cell) => cell !== FAILING,
      );
      const found = everDrifting(
        leaking.reduce((readings, cell) => withLeak(readings, cell, fromDay), healthy),
      );
      expect([...found.keys()].filter((cell) => cell !== FAILING && !leaking.includes(cell))).toEqual([]);
      for (const cell of leaking) {
        if (found.has(cell)) days.push(found.get(cell) - fromDay);
        else missed.push(cell);
      }
    }
    console.log(
      `from day ${fromDay}: found after ${median(days).toFixed(0)} days, at most ${Math.max(...days).toFixed(0)}`,
    );
    expect(missed).toEqual(hidden);
  });
});

test.each(["nmc", "lfp", "lead-acid"])("flawed %s cells over half a year", (chemistry) => {
  for (let seed = 0; seed < 8; seed++) {
    const readings = [
      ...ageingString({ chemistry, seed, days: 180, balancingFromDay: seed % 2 ? 40 : Infinity }),
    ];
    // A known false alarm, which docs/cell-drift.md lists under its limits.
    const known = chemistry === "lfp" && seed === 1 ? [FLAWED.high] : [];
    for (const each of [readings, withoutCurrent(readings)])
      expect.soft([...everDrifting(each).keys()], `seed ${seed}`).toEqual(known);
  }
});

test("a leak of 0.2 % of the charge a day is found in an NMC cell within 20 days", () => {
  for (let seed = 0; seed < 8; seed++) {
    const leak = { cell: 8, fromDay: 20, perDay: 0.002 };
    expect([...everDrifting([...ageingString({ chemistry: "nmc", seed, days: 40, leak })]).keys()]).toEqual([
      8,
    ]);
  }
});
