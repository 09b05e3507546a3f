import { fitCircuit } from "@cellwarden/battery/impedance";
import { loadPack, mergeKeys } from "@cellwarden/config";
import { Rig } from "@cellwarden/scenarios";
import { cellImpedance } from "@cellwarden/simulator";
import { expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";

const SAMPLES_ID = 0x401;

function string(override = {}) {
  const small = {
    cells: { inSeries: 4 },
    soc: { enabled: false },
    simulation: { ambientC: 25, temperatureSpreadC: 0 },
  };
  const rig = new Rig(loadPack("ups", { ...mergeKeys(small, override), impedance: override.impedance }));
  const seen = { results: [], state: undefined };
  rig.cluster.listen("impedance-result", (result) => seen.results.push(result));
  rig.cluster.listen("impedance", (state) => Object.assign(seen, { state }));
  const run = (seconds) => rig.cluster.advanceTo(rig.nowS + seconds);
  const trueOhm = (cell) =>
    cellImpedance(rig.simulated.world.cells.all[cell].resistanceOhm, 25, 270).resistanceOhm;
  const worstError = () =>
    Math.max(
      0,
      ...seen.results.map(({ cell, resistanceOhm }) => Math.abs(resistanceOhm / trueOhm(cell) - 1)),
    );
  return { rig, seen, run, trueOhm, worstError };
}

test("a sweep measures each cell within 1 %, and leaves the bus its room", () => {
  const { rig, seen, run, worstError } = string();
  const sentS = [];
  rig.cluster.listen("frames.impedance", ({ frames }) => sentS.push(...frames.map(({ timeS }) => timeS)));
  run(15);
  expect(seen.results.map(({ cell }) => cell)).toEqual([0, 1, 2, 3]);
  expect(worstError()).toBeLessThan(0.01);
  expect(seen.state).toMatchObject({ sweepCell: undefined, activity: "next sweep in 24.0 h", findings: [] });
  expect(Math.min(...sentS.slice(250).map((timeS, index) => timeS - sentS[index]))).toBeGreaterThan(0.49);
});

test("a cold cell's result is corrected to 25 °C", () => {
  const { seen, run, worstError } = string({ simulation: { ambientC: 10 } });
  run(15);
  expect(seen.results[0].temperatureC).toBeCloseTo(10, 0);
  // Uncorrected, it would be 16 % high.
  expect(worstError()).toBeLessThan(0.04);
});

test.each([
  ["frames-lost", { index: SAMPLES_ID, value: 0.05 }, /sample frames were lost/],
  ["frames-corrupt", { index: SAMPLES_ID, value: 0.05 }, /checksum|were lost/],
  ["frames-lost", { index: 0x400 }, /does not answer/],
  ["frames-lost", { index: 0x402 }, /end of the capture/],
  ["impedance-ripple", {}, /clipped/],
  ["impedance-loose", {}, /poor contact/],
  ["impedance-weak", {}, /too little signal/],
  ["impedance-open", {}, /open lead/],
])("%s %j gives retries and then a fault, never a resistance", (fault, injected, reason) => {
  const { rig, seen, run } = string({ cells: { inSeries: 1 } });
  let requests = 0;
  rig.cluster.listen("transmit.impedance", () => requests++);
  rig.simulated.inject(fault, injected);
  run(20);
  expect(requests).toBeGreaterThanOrEqual(3);
  expect(seen.results).toEqual([]);
  expect(seen.state.cells[0].resistanceOhm).toMatchObject({ quality: "faulty", value: undefined });
  expect(seen.state.findings).toMatchObject([
    { code: "resistance-unmeasurable", detail: expect.stringMatching(reason) },
  ]);
  expect(rig.probe("impedanceRelay")).toBe(false);
});

test.each([
  ["frames-lost", { index: SAMPLES_ID, value: 0.0007 }],
  ["frames-repeated", { index: SAMPLES_ID, value: 0.2 }],
])("a sweep rides through %s %j", (fault, injected) => {
  const { rig, seen, run, worstError } = string({ cells: { inSeries: 8 } });
  rig.simulated.inject(fault, injected);
  run(30);
  expect(seen.results).toHaveLength(8);
  expect(worstError()).toBeLessThan(0.01);
});

test("a discharge takes the relay away in the middle of a capture, and the sweep goes on after it", () => {
  const { rig, seen, run } = string({ cells: { inSeries: 1 }, impedance: { frequencyHz: 0.5 } });
  run(5);
  expect(rig.probe("impedanceRelay")).toBe(true);
  rig.simulated.world.load.demand = -300;
  run(1);
  expect(rig.probe("impedanceRelay")).toBe(false);
  run(20);
  expect(seen.state).toMatchObject({ activity: expect.stringContaining("discharging"), findings: [] });
  rig.simulated.world.load.demand = "float";
  run(30);
  expect(seen.results).toHaveLength(1);
});

test("a sweep resumes after a restart, and the next comes a day later", () => {
  const { rig, seen, run } = string({ cells: { inSeries: 20 } });
  while (seen.results.length < 17) run(0.1);
  rig.cluster.start("impedance");
  run(20);
  expect(seen.results.slice(17).map(({ cell }) => cell)).toEqual([16, 17, 18, 19]);
  expect(seen.state.cells.map(({ resistanceOhm }) => resistanceOhm.quality)).toEqual(Array(20).fill("valid"));
  rig.cluster.start("impedance");
  rig.cluster.stepWallClock(86_000);
  run(5);
  expect(seen.state.sweepCell).toBeUndefined();
  rig.cluster.stepWallClock(400);
  run(2);
  expect(seen.state.sweepCell).toBeDefined();
});

test("baselines are learned, set by cell, reset on request, and survive a restart", () => {
  const { rig, seen, run, trueOhm } = string({
    impedance: { baselineOhm: null, cells: { 1: { baselineOhm: 0.00027, warningPercent: 140 } } },
  });
  run(30);
  const answers = [{ cell: 2, baselineOhm: 0.0002 }, { cell: 4 }, { cell: 0, stampS: 0 }].map(
    (fields) => rig.outcomes.get(rig.request("reset-baseline", fields)).result,
  );
  expect(answers).toEqual(["done", "refused", "expired"]);
  run(10);
  rig.cluster.start("impedance");
  run(2);
  const { cells, findings, cellsToReplace } = seen.state;
  expect(cells[0].baselineOhm / trueOhm(0)).toBeCloseTo(1, 2);
  expect(cells[1]).toMatchObject({ baselineOhm: 0.00027, warningOhm: expect.closeTo(0.00027 * 1.4, 9) });
  expect(cells[2].baselineOhm).toBe(0.0002);
  expect(cells[2].healthPercent.value).toBeCloseTo(100 - 40 * (trueOhm(2) / 0.0002 - 1), 0);
  expect(findings).toMatchObject([{ index: 2 }]);
  expect(cellsToReplace).toEqual(trueOhm(2) >= 0.0003 ? [2] : []);
});

test("a sweep over several frequencies gives a spectrum from which the cell's circuit is found", () => {
  const spectrumHz = [1970, 930, 85, 27, 8, 2.7, 1];
  const { rig, seen, run } = string({ cells: { inSeries: 1 }, impedance: { spectrumHz } });
  run(60);
  expect(seen.results[0].spectrum).toHaveLength(8);
  const { resistanceOhm } = rig.simulated.world.cells.all[0];
  const fit = fitCircuit(seen.state.cells[0].spectrum);
  expect(fit.seriesResistanceOhm / resistanceOhm).toBeCloseTo(0.8, 2);
  expect(fit.arcs.map((arc) => arc.resistanceOhm / resistanceOhm)).toEqual([expect.closeTo(0.2, 1)]);
});

test("nothing is switched or sent unless the pack file allows it", () => {
  const { rig, run } = string({ impedance: { enabled: false } });
  const sent = [];
  rig.cluster.listen("wire.out", ({ frames }) => sent.push(...frames));
  rig.request("start-sweep");
  run(10);
  expect(sent).toEqual([]);
});

test.each([
  [{ frequencyHz: 300 }, /harmonic of 50 or 60 Hz/],
  [{ cells: { 192: { faultPercent: 160 } } }, /the cells are 0 to 191/],
  [{ cells: { 3: { faultPercent: 120 } } }, /the warning must lie below the fault/],
])("the pack file may not say %j", (impedance, message) => {
  expect(() => loadPack("ups", { impedance })).toThrow(message);
});

test("over 400 days, the ageing cells are forecast 30 days ahead, warned of and faulted, and no other raises anything", () => {
  const { cells, ageing, falseAlarms } = JSON.parse(cellwarden(["impedance", "ageing", "--json"]).stdout);
  expect([cells, ageing.length, falseAlarms]).toEqual([192, 4, []]);
  for (const cell of ageing) {
    expect(cell.warnedDay).toBeLessThan(cell.faultedDay);
    expect(cell.faultedDay - cell.listedDay).toBeGreaterThanOrEqual(30);
    expect(Math.abs(cell.faultForecastDay - cell.faultedDay)).toBeLessThan(30);
    expect(cell.warningForecastDay).toBeGreaterThan(cell.warnedDay - 30);
  }
});
