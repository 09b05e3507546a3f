import { readFileSync } from "node:fs";
import { openCircuitV } from "@cellwarden/battery/chemistry";
import { loadPack } from "@cellwarden/config";
import { passportOf } from "@cellwarden/lifetime";
import { describe, expect, test } from "vitest";
import { DAY_S, LifetimeBench, lifetimeRig } from "../support/lifetime-bench.ts";
import { lacksData } from "../support/needs.ts";
import { PASSPORT_EXAMPLE, passportProblems } from "../support/passport.ts";

const benchOf = (fastS = 1, keys = {}) =>
  new LifetimeBench(
    loadPack(
      "ups",
      { cells: { chemistry: "nmc", inSeries: 10, capacityAh: 100 }, impedance: null },
      { limits: { chargeCurrentA: 100, dischargeCurrentA: 100 }, timing: { fastS }, ...keys },
    ),
  );
const cellsAt = (cellV) => ({ cellMinV: cellV, cellMaxV: cellV, packVoltageV: 10 * cellV });
const RESTING = { ...cellsAt(3.7), currentA: 0, temperatureC: 20, socPercent: 50 };
/** Long enough for the record to be saved, and so published. */
const settle = (bench, values = RESTING) => bench.hold(1000, values);

describe("the record", () => {
  test("counts each direction, and neither an offset nor a gap", () => {
    const bench = benchOf();
    bench.hold(3600, { ...RESTING, currentA: 0.04 });
    expect(bench.record.firstUsed).toBeUndefined();
    bench.hold(1800, { ...RESTING, currentA: -50 });
    bench.cluster.advanceTo(bench.cluster.now.packS + 600);
    bench.hold(1800, { ...cellsAt(4), packVoltageV: undefined, currentA: 20 });
    settle(bench);
    expect(bench.record).toMatchObject({
      firstUsed: "2030-01-01",
      totals: {
        equivalentCycles: expect.closeTo(0.25, 3),
        throughput: {
          chargeOutAh: expect.closeTo(25, 1),
          energyOutWh: expect.closeTo(925, 0),
          chargeInAh: expect.closeTo(10, 1),
          energyInWh: expect.closeTo(400, 0),
        },
      },
    });
  });

  test("times heat and cold, and charging in them", () => {
    const bench = benchOf(1, { lifetime: { hotC: 40 } });
    for (const [seconds, temperatureC, currentA] of [
      [600, 41, -20],
      [300, 41, 20],
      [120, -1, 20],
      [500, 39, 20],
    ])
      bench.hold(seconds, { ...RESTING, temperatureC, currentA });
    settle(bench);
    const near = (seconds) => expect.closeTo(seconds, -1);
    expect(bench.record.totals).toMatchObject({
      hotS: near(900),
      chargingHotS: near(300),
      coldS: near(120),
      chargingColdS: near(120),
    });
  });

  test("counts a deep discharge once until the pack is recharged, also over a restart, and no short sag", () => {
    const bench = benchOf();
    const low = { ...RESTING, cellMinV: 2.4 };
    bench.hold(3, low);
    settle(bench);
    expect(bench.record.totals.deepDischarges).toBe(0);
    bench.hold(30, low);
    bench.hold(30, RESTING);
    bench.cluster.start("lifetime");
    bench.hold(30, low);
    expect(bench.record.totals.deepDischarges).toBe(1);
    bench.hold(600, { ...RESTING, currentA: 50 });
    bench.hold(30, low);
    expect(bench.record.totals.deepDischarges).toBe(2);
  });

  test("measures self-discharge over a long rest, but not over a time out of sight", () => {
    const leaking = (atS) => ({
      ...RESTING,
      ...cellsAt(openCircuitV("nmc", 0.8 - (0.03 * atS) / (30 * DAY_S))),
    });
    const [watched, unseen] = [benchOf(300), benchOf(300)];
    watched.hold(16 * DAY_S, leaking);
    expect(watched.record.selfDischargePercentPerMonth.value).toBeCloseTo(3, 1);
    unseen.hold(8 * DAY_S, leaking);
    unseen.cluster.skipTo(9 * DAY_S);
    unseen.hold(8 * DAY_S, RESTING);
    expect(unseen.record.selfDischargePercentPerMonth).toBeUndefined();
  });

  test("measures lead-acid's round trip from full to full, without its float charge", () => {
    const bench = benchOf(10, { cells: { chemistry: "lead-acid" } });
    const floating = { ...cellsAt(2.25), currentA: 0.2, socPercent: 100 };
    bench.hold(DAY_S, floating);
    bench.hold(3600, { ...cellsAt(1.9), currentA: -60, socPercent: 70 });
    bench.hold(7200, { ...cellsAt(2.2), currentA: 33, socPercent: 70 });
    bench.hold(3600, floating);
    expect(bench.record.roundTripPercent.value).toBeCloseTo((100 * 60 * 1.9) / (66 * 2.2), 0);
  });

  test.each([
    ["was destroyed", (cluster) => cluster.corrupt("lifetime"), undefined],
    [
      "is a later release's",
      (cluster) =>
        cluster.publish({
          topic: "saved.lifetime",
          message: { packId: "ups", service: "lifetime", json: '{"version":2}' },
        }),
      { version: 2 },
    ],
  ])("says so when its saved state %s", (_, spoil, unreadable) => {
    const bench = benchOf();
    const [events, saves] = [[], []];
    bench.cluster.listen("event", ({ text }) => events.push(text));
    bench.cluster.listen("saved.lifetime", ({ json }) => saves.push(JSON.parse(json)));
    bench.hold(60, RESTING);
    spoil(bench.cluster);
    for (const _ of [1, 2]) {
      bench.cluster.start("lifetime");
      bench.hold(60, RESTING);
    }
    expect(events).toEqual([expect.stringContaining("could not be read")]);
    expect(bench.record.afterLoss).toBe(true);
    expect(saves.at(-1).unreadable).toEqual(unreadable);
  });

  test("saves at most twice a minute under load, and four times an hour at rest", () => {
    const bench = benchOf();
    let saves = 0;
    bench.cluster.listen("saved.lifetime", () => saves++);
    const savesIn = (values) => {
      bench.hold(3600, values);
      saves = 0;
      bench.hold(3600, values);
      return saves;
    };
    expect(savesIn({ ...RESTING, currentA: 30 })).toBeLessThanOrEqual(121);
    expect(savesIn(RESTING)).toBeLessThanOrEqual(5);
  });
});

describe("on a simulated pack", () => {
  test("trips and closings are counted, and a reset keeps them on record with who asked and why", () => {
    const { rig, states } = lifetimeRig("ess");
    const events = [];
    rig.cluster.listen("event", (event) => events.push(event));
    const wait = (seconds) => rig.cluster.advanceTo(rig.nowS + seconds);
    wait(3);
    rig.request("close");
    wait(20);
    rig.simulated.inject("interlock-open");
    wait(5);
    rig.cluster.start("lifetime");
    wait(2);
    const { totals } = states.at(-1).record;
    expect(totals).toMatchObject({ trips: 1, contactorOperations: 1 });

    const reset = (fields) => rig.outcomes.get(rig.request("reset-lifetime", fields)).result;
    expect(reset({ reason: " " })).toBe("refused");
    expect(reset({ reason: "too late", stampS: 0 })).toBe("expired");
    expect(reset({ reason: "moved to a shed", requester: "the fitter" })).toBe("done");
    rig.cluster.start("lifetime");
    wait(5);
    expect(states.at(-1).record).toMatchObject({
      totals: { trips: 0, contactorOperations: 0, equivalentCycles: 0 },
      earlierLives: [{ requester: "the fitter", reason: "moved to a shed", totals: { trips: 1 } }],
    });
    expect(events.at(-1).text).toMatch(/^the fitter asked to reset-lifetime: done, .*moved to a shed$/);
  });

  test("a mains failure is recorded with its weakest cell, also when the gateway dies in it", () => {
    const { rig, usage } = lifetimeRig("ups", { cells: { inSeries: 24 }, impedance: null });
    const wait = (seconds) => rig.cluster.advanceTo(rig.nowS + seconds);
    rig.simulated.world.cells.all[9].resistanceOhm *= 1.6;
    wait(10);
    rig.simulated.inject("mains-failure", { value: 400 });
    wait(60);
    rig.simulated.remove("mains-failure");
    wait(15);
    expect(usage).toMatchObject([
      {
        discharge: {
          cutShort: false,
          durationS: expect.closeTo(60, -0.5),
          peakCurrentA: expect.closeTo(400, -1),
        },
      },
    ]);
    const { energyWh, weakestCells, medianCellV } = usage[0].discharge;
    expect(energyWh / rig.probe("energyOutWh")).toBeCloseTo(1, 1);
    expect(weakestCells[0].cell).toBe(9);
    expect(medianCellV - weakestCells[0].voltageV).toBeGreaterThan(0.05);

    rig.simulated.inject("mains-failure");
    wait(70);
    rig.cluster.kill("lifetime");
    rig.simulated.remove("mains-failure");
    rig.cluster.stepWallClock(1800);
    rig.cluster.start("lifetime");
    wait(2);
    expect(usage.map(({ discharge }) => discharge.cutShort)).toEqual([false, true]);
  });
});

describe.skipIf(lacksData())("the passport", () => {
  test("fits IDTA's schema with the least that can be known, and needs a charge", () => {
    const bench = benchOf();
    bench.hold(10, { currentA: 0 });
    expect(passportOf(bench.record)).toBeUndefined();
    settle(bench, { currentA: 0, socPercent: 50 });
    const passport = passportOf(bench.record);
    expect(passportProblems(passport)).toEqual([]);
    expect(Object.keys(passport.TemperatureInformation)).toEqual(["LastUpdate"]);
    expect(passport).not.toHaveProperty("RemainingCapacity");
    expect(passportProblems({ ...passport, StateOfCharge: undefined })).not.toEqual([]);
  });

  test("fits it with everything known, in the model's units and spelling", () => {
    const bench = benchOf(60);
    bench.hold(7200, { ...RESTING, ...cellsAt(3.6), currentA: -60, temperatureC: 50, capacityAh: 90 });
    bench.hold(600, { ...RESTING, cellMinV: 2.4 });
    bench.hold(14_400, { ...RESTING, ...cellsAt(3.8), currentA: 30 });
    const fillAt = (days) => 0.8 - 0.001 * days - 0.001 * Math.max(0, days - 15);
    bench.hold(30 * DAY_S, (atS) => ({ ...RESTING, ...cellsAt(openCircuitV("nmc", fillAt(atS / DAY_S))) }));
    const passport = passportOf(bench.record);
    expect(passportProblems(passport)).toEqual([]);
    expect(passport).toMatchObject({
      EnergyThroughput: { EnergyThroughputValue: expect.closeTo(8.88, 1) },
      CapacityThroughput: { CapacityThroughputValue: expect.closeTo(240, -0.5) },
      NumberOfFullCycles: { NumberOfFullCyclesValue: 1 },
      RemainingCapacity: { RemainingCapacityValue: 3.33 },
      NegativeEvents: [{ NegativeEventValue: "deep discharges: 1" }],
      TemperatureInformation: { MeasuredTemp: 20, TimeExtremeHighTemp: expect.closeTo(120, -1) },
      RemainingRoundTripEnergyEfficiency: {
        RemainingRoundTripEnergyEfficiencyValue: expect.closeTo(94.7, 0),
      },
      CurrentSelfDischargingRate: { CurrentSelfDischargingRateValue: expect.closeTo(6, 0) },
      EvolutionOfSelfDischarge: { EvolutionOfSelfDischargeValue: expect.closeTo(100, -1) },
      StateOfCharge: { StateOfChargeValue: 50 },
    });
    // The schema lets a misspelt key pass.
    const keysOf = (json) => [...json.matchAll(/"(\w+)" ?:/g)].map(([, key]) => key);
    expect(keysOf(readFileSync(PASSPORT_EXAMPLE, "utf8"))).toEqual(
      expect.arrayContaining(keysOf(JSON.stringify(passport))),
    );
  });
});
