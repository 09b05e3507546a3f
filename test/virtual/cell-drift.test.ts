import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkCells, DriftDetector, emptyDriftState, readCellVoltages } from "@cellwarden/battery/drift";
import { afterAll, describe, expect, test } from "vitest";
import { ageingString, DAY_S, everDrifting, FLAWED, withLeak } from "../support/ageing-string.ts";
import { dataPath, lacksData } from "../support/needs.ts";

describe("the detector", () => {
  test.each(["nmc", "lfp"])(
    "finds a leak among flawed and balanced %s cells, and nothing else",
    (chemistry) => {
      const healthy = [...ageingString({ chemistry, seed: 1, days: 50, balancingFromDay: 20 })];
      const found = everDrifting(withLeak(healthy, 8, 10));
      expect([...found.keys()]).toEqual([8]);
      expect(found.get(8)).toBeGreaterThan(20);
    },
  );

  test("calls the low cell low, and neither the resistive nor the high one", () => {
    const verdicts = checkCells(ageingString({ chemistry: "nmc", seed: 2, days: 10 }), 16);
    expect(verdicts.filter(({ cell }) => cell !== FLAWED.smaller)).toMatchObject([
      { cell: FLAWED.low, kind: "low" },
    ]);
  });

  test("is not blinded by cells that are missing or read as 0 V", () => {
    const readings = withLeak([...ageingString({ chemistry: "nmc", seed: 3, days: 40 })], 8, 0).map(
      (each) => ({
        ...each,
        voltagesV: each.timeS < 9 * DAY_S ? each.voltagesV : each.voltagesV.with(7, Number.NaN).with(4, 0),
      }),
    );
    expect([...everDrifting(readings).keys()]).toEqual([8]);
  });

  test("keeps a bounded number of bands", () => {
    const state = emptyDriftState(3);
    const detector = new DriftDetector(state);
    for (let step = 1; step < 500; step++) detector.add({ timeS: step, voltagesV: [step, step, step] });
    expect(state.bands).toHaveLength(32);
  });

  test.skipIf(lacksData())("finds cell 81 of car 2 low by day 50, and drifting by day 90", () => {
    const { readings } = readCellVoltages(dataPath("cells/in-service/faults/car2.csv"));
    const upTo = (day) =>
      checkCells(
        readings.filter(({ timeS }) => timeS <= day * DAY_S),
        88,
      );
    expect(upTo(50)).toMatchObject([{ cell: 81, kind: "low" }]);
    expect(upTo(90)).toMatchObject([{ cell: 81, kind: "drifting" }]);
  });
});

describe("the reader", () => {
  const folder = mkdtempSync(join(tmpdir(), "cell-drift-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const read = (text) => {
    writeFileSync(join(folder, "cells.csv"), text);
    return readCellVoltages(join(folder, "cells.csv"));
  };
  const exported = (...packs) =>
    `time,pack,cell,voltage_v,temperature_c\n${packs.flatMap((pack) => [3.5, 3.25, 3.75].map((volts, cell) => `2030-01-31T00:00:00Z,${pack},${cell},${volts},\n`)).join("")}`;

  test.each([
    "time_s,cell1_v,cell1_temperature_c,cell2_v,cell3_v,max_cell_v\n0,3.5,20,3.25,3.75,3.75",
    "Time (s);Cell 1 (V);Cell 2 (V);Cell 3 (V)\r\n0;3,5;3,25;3,75",
    "time,V_1,V_2,V_3\n0,3500,3250,3750",
    exported("ev"),
  ])("reads %j", (text) => {
    expect(read(text).readings).toMatchObject([{ timeS: 0, voltagesV: [3.5, 3.25, 3.75] }]);
  });

  describe.each([
    [
      "columns",
      (heading, times) => `${heading},V_1,V_2,V_3\n${times.map((time) => `${time},3.5,3.5,3.5\n`).join("")}`,
    ],
    [
      "rows",
      (heading, times) =>
        `${heading},cell,voltage_v\n${times.flatMap((time) => [0, 1, 2].map((cell) => `${time},${cell},3.5\n`)).join("")}`,
    ],
  ])("with cells in %s", (_, table) => {
    test.each([
      ["timestamp", 1.7e9, DAY_S, 1.7e9],
      ["timestamp", 1.7e12, DAY_S * 1e3, 0],
      ["time", 1.7e15, DAY_S * 1e6, 0],
      ["time", 1.7e18, DAY_S * 1e9, 0],
      ["Date", 45_300.5, 1, 0],
      ["time_s", 45_300, DAY_S, 45_300],
      ["time (ms)", 0, DAY_S * 1e3, 0],
      ["time (min)", 0, 1440, 0],
      ["time (h)", 0, 24, 0],
      ["time (days)", 0, 1, 0],
    ])("a day of %s from %d is %d", (heading, first, day, startS) => {
      const { readings, warnings } = read(table(heading, [first, first + day]));
      expect(readings.map(({ timeS }) => timeS)).toEqual([startS, startS + DAY_S]);
      expect(warnings).toEqual([]);
    });

    test.each([0, 45_300])("a bare time from %d is in seconds, with a warning", (first) => {
      const { readings, warnings } = read(table("time", [first, first + 24]));
      expect(readings.map(({ timeS }) => timeS)).toEqual([first, first + 24]);
      expect(warnings).toEqual([expect.stringMatching(/"time" states no unit.*"time \(h\)"/)]);
    });
  });

  test.each([
    [exported("ev", "ess"), /2 packs; export one with --pack/],
    ["time_s,voltage_v\n0,3.5", /no cell voltages/],
    ["time_s,cell1_v,cell2_v\n0,3.5,3.5", /it has 2 cells/],
    ["time_s,cell1_v,cell2_v,cell3_v\n0,3.5,3.5,3.5\n1,3.5,3.x,3.5", /:3: .*cell2_v.* not a number/],
  ])("refuses %j", (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});
