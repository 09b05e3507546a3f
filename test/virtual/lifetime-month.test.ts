import { readFileSync } from "node:fs";
import { loadPack } from "@cellwarden/config";
import { describe, expect, test } from "vitest";
import { DAY_S, LifetimeBench, slowRig } from "../support/lifetime-bench.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const TOTALS = ["energyInWh", "energyOutWh", "chargeInAh", "chargeOutAh"];

function expectWithinHalfAPercent(counted, truthOf) {
  const errors = TOTALS.map((name) => [name, 100 * (counted[name] / truthOf(name) - 1)]);
  console.log(errors.map(([name, percent]) => `${name} ${percent.toFixed(3)} %`).join(", "));
  for (const [name, percent] of errors) expect(Math.abs(percent), name).toBeLessThan(0.5);
}

test("a simulated month with a power cut each day is counted to 0.5 %", () => {
  const { rig, states, usage } = slowRig("ess", { simulation: { load: "cycle" } });
  for (let day = 0; day < 30; day++) {
    // At a different time each day, and with no chance to save.
    rig.cluster.advanceTo(day * DAY_S + ((day * 7919) % DAY_S));
    for (const name of ["lifetime", "hv-sensing"]) rig.cluster.start(name);
  }
  rig.cluster.advanceTo(30 * DAY_S);

  const { totals, roundTripPercent } = states.at(-1).record;
  expectWithinHalfAPercent(totals.throughput, (name) => rig.probe(name));
  expect(totals.equivalentCycles).toBeGreaterThan(50);
  expect(totals.equivalentCycles / (rig.probe("chargeOutAh") / 280)).toBeCloseTo(1, 2);
  const meanV = (way) => rig.probe(`energy${way}Wh`) / rig.probe(`charge${way}Ah`);
  expect(roundTripPercent.value).toBeCloseTo((100 * meanV("Out")) / meanV("In"), 0);

  const published = states.map(({ record }) => record.totals.throughput.energyOutWh);
  expect(published.filter((wh, at) => wh < published[at - 1])).toEqual([]);
  expect(new Set(usage.map(({ unixS }) => unixS)).size).toBe(usage.length);
  const hours = [...usage.map(({ hour }) => hour), states.at(-1).hour].filter(Boolean);
  const inHoursWh = hours.reduce((wh, { throughput }) => wh + throughput.energyOutWh, 0);
  expect(inHoursWh / totals.throughput.energyOutWh).toBeCloseTo(1, 3);
});

describe.skipIf(lacksData())("the measured month of a bus", () => {
  test("is counted to 0.5 % of its integral, though the gateway loses power at every pause", () => {
    const rows = readFileSync(dataPath("cells/in-service/scut-bus10/month.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map((field) => Number.parseFloat(field)))
      .map(([timeS, currentA, cellV]) => ({ timeS, currentA, packV: 162 * cellV }));
    // The trapezoid rule over the whole file, whose pauses are marked by rows without current.
    const truth = { energyInWh: 0, energyOutWh: 0, chargeInAh: 0, chargeOutAh: 0 };
    for (const [at, { currentA, packV }] of rows.entries()) {
      const spanS = (rows[at + 1] ?? rows[at]).timeS - (rows[at - 1] ?? rows[at]).timeS;
      const ah = (Math.abs(currentA || 0) * spanS) / 7200;
      truth[currentA > 0 ? "chargeInAh" : "chargeOutAh"] += ah;
      truth[currentA > 0 ? "energyInWh" : "energyOutWh"] += ah * packV || 0;
    }

    const bench = new LifetimeBench(
      loadPack("ups", {
        cells: { chemistry: "lfp", inSeries: 162, capacityAh: 505 },
        limits: { chargeCurrentA: 300, dischargeCurrentA: 500 },
        timing: { fastS: 10, cellsS: 10, temperaturesS: 10, staleS: null },
        impedance: null,
      }),
    );
    let isOn = true;
    for (const { timeS, currentA, packV } of rows) {
      if (isOn) bench.cluster.advanceTo(timeS);
      else bench.cluster.skipTo(timeS);
      if (!isOn) bench.cluster.start("lifetime");
      isOn = !Number.isNaN(packV);
      if (isOn) bench.measure({ currentA, packVoltageV: packV });
    }
    expectWithinHalfAPercent(bench.record.totals.throughput, (name) => truth[name]);
  });
});
