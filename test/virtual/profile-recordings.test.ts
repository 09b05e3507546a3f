import { readFileSync } from "node:fs";
import { LogClock, readLog } from "@cellwarden/can/log";
import { FrameChecker, loadProfile, QUANTITIES, QuantityReader } from "@cellwarden/can/profile";
import { describe, expect, it } from "vitest";
import { dataPath, lacksData } from "../support/needs.ts";

const CLEAN = { crcErrors: 0, counterErrors: 0, lostFrames: 0, shortFrames: 0 };

/** Reads a recording through its profile. `oracle` holds what cantools reads with the published DBCs. */
async function replay(profileName: string, log: string) {
  const path = dataPath("can/packs", profileName, log);
  const profile = loadProfile(profileName);
  const checker = new FrameChecker(profile);
  const reader = new QuantityReader(profile, QUANTITIES);
  const clock = new LogClock();
  const seen = {};
  const note = (quantity, value) => {
    seen[quantity] ??= { min: Infinity, max: -Infinity, count: 0, notAvailable: 0 };
    const figures = seen[quantity];
    figures.count++;
    if (value === undefined) figures.notAvailable++;
    else Object.assign(figures, { min: Math.min(figures.min, value), max: Math.max(figures.max, value) });
    figures.last = value;
  };
  for await (const frames of readLog(path, { onProblem: expect.unreachable })) {
    clock.restamp(frames);
    for (const frame of frames) if (checker.check(frame) === "good") reader.read(frame, note);
  }
  expect(reader.counts.unknownMultiplexers).toBe(0);
  const oracle = JSON.parse(readFileSync(path.replace(/\.\w+$/, ".expected.json"), "utf8"));
  return { seen, counts: checker.counts, oracle };
}

/** The oracle's figures, except for a `max` that is a not-available code there. */
function like({ min, max, last, count }, { factor = 1, validMax = undefined } = {}) {
  const ends = [min * factor, validMax ?? max * factor];
  const near = (value) => expect.closeTo(value, 6);
  return { min: near(Math.min(...ends)), max: near(Math.max(...ends)), last: near(last * factor), count };
}

describe.skipIf(lacksData())("the shipped profiles, on real recordings", () => {
  it.each([
    ["ze1-62kwh-drive.log", 395, 61.5, 91],
    ["ze1-62kwh-startup.log", 394, 0, 91],
    ["ze0-24kwh-startup-shutdown.log", 386.5, 2, 51],
  ])("Leaf %s", async (log, highestV, highestA, sohPercent) => {
    const { seen, counts, oracle } = await replay("nissan-leaf", log);
    const { x1DB, x1DA, x1DC, x55B } = oracle.decoded["EV-can_AZE0-tempfix.dbc"].signals;
    expect(counts).toEqual(CLEAN);
    expect(seen).toMatchObject({
      packVoltageV: {
        ...like(x1DB.LB_Total_Voltage, { validMax: highestV }),
        notAvailable: oracle.not_available_frames_0x1DB.voltage_raw_1023,
      },
      currentA: {
        ...like(x1DB.LB_Current, { validMax: highestA }),
        notAvailable: oracle.not_available_frames_0x1DB.current_raw_1023,
      },
      linkVoltageV: { min: x1DA.MG_InputVoltage.min, last: x1DA.MG_InputVoltage.last },
      reportedSocPercent: like(x55B.LB_SOC, { factor: 0.1 }),
      reportedSohPercent: { min: sohPercent, max: sohPercent },
      interlockClosed: { min: 1 },
      dischargeLimitW: {
        last: 1000 * x1DC.LB_Discharge_Power_Limit.last,
        max: log.includes("24kwh") ? 63_000 : 180_000,
      },
      chargeLimitW: { min: 1000 * x1DC.LB_Charge_Power_Limit.min, max: 92_300 },
      chargeAllowed: { min: 1 },
      dischargeAllowed: { min: 1 },
      fault: { max: 0 },
    });
    expect(Math.abs(seen.linkVoltageV.max - highestV)).toBeLessThan(5);
    const temperatures = [
      seen.temperatureMinC?.last,
      seen.temperatureMeanC?.last,
      seen.temperatureMaxC?.last,
    ];
    if (log.includes("24kwh")) expect(temperatures).toEqual([3, 3, 3]);
    else expect(Object.keys(seen).join()).not.toContain("temperature");
  });

  it("Leaf quick charge, pasted together from several captures without times", async () => {
    const { seen, counts, oracle } = await replay("nissan-leaf", "ze1-62kwh-quickcharge.txt");
    const { x1DB, x55B } = oracle.decoded["EV-can_AZE0-tempfix.dbc"].signals;
    // The jumps of the counters, where the captures join, cost no good frame.
    expect(counts).toEqual({ ...CLEAN, lostFrames: 12 });
    expect(seen).toMatchObject({
      packVoltageV: like(x1DB.LB_Total_Voltage),
      currentA: like(x1DB.LB_Current),
      reportedSocPercent: like(x55B.LB_SOC, { factor: 0.1 }),
      interlockClosed: { min: 1 },
    });
    expect(Object.keys(seen).join()).not.toContain("temperature");
  });

  it("BMW i3", async () => {
    const { seen, counts, oracle } = await replay("bmw-i3", "startcharge.csv");
    const { BMSMsg112, BMSMsg1FA, BMSMsg2F5 } = oracle.decoded["BMW-i3-PT-CAN2.dbc"].signals;
    expect(counts).toEqual(CLEAN);
    expect(seen).toMatchObject({
      packVoltageV: { ...like(BMSMsg112.Battery_Volts, { validMax: 391.4 }), notAvailable: 50 },
      currentA: like(BMSMsg112.Battery_Current, { validMax: 3.8 }),
      linkVoltageV: like(BMSMsg112.DC_link, { validMax: 392 }),
      reportedSocPercent: like(BMSMsg112.HVBatt_SOC, { validMax: 77.1 }),
      temperatureMinC: like(BMSMsg1FA.AVL_TEMP_HVSTO_MIN, { validMax: 5 }),
      temperatureMeanC: like(BMSMsg1FA.AVL_TEMP_HVSTO, { validMax: 5 }),
      temperatureMaxC: like(BMSMsg1FA.AVL_TEMP_HVSTO_MAX, { validMax: 6 }),
      interlockClosed: { min: 1 },
      contactorsClosed: { min: 0, last: 1 },
      chargeLimitV: like(BMSMsg2F5.U_MAX_CHG_HVSTO),
      chargeLimitA: like(BMSMsg2F5.I_DYN_MAX_CHG_HVSTO),
      dischargeLimitV: like(BMSMsg2F5.U_MIN_DCHG_HVSTO),
      dischargeLimitA: like(BMSMsg2F5.I_DYN_MAX_DCHG_HVSTO, { factor: -1 }),
    });
  });

  it("Tesla Model 3", async () => {
    const { seen, counts, oracle } = await replay("tesla-model3", "parked.csv");
    const signals = oracle.decoded["Model3CAN.dbc"].signals;
    const extremes = signals.ID332BattBrickMinMax;
    expect(counts).toEqual(CLEAN);
    expect(seen).toMatchObject({
      packVoltageV: like(signals.ID132HVBattAmpVolt.BattVoltage132),
      currentA: like(signals.ID132HVBattAmpVolt.SmoothBattCurrent132, { factor: -1 }),
      reportedSocPercent: like(signals.ID292BMS_SOC.SOCave292),
      cellMinV: like(extremes.BattBrickVoltageMin332),
      cellMaxV: like(extremes.BattBrickVoltageMax332),
      temperatureMinC: like(extremes.BattBrickTempMin332),
      temperatureMaxC: like(extremes.BattBrickTempMax332),
      interlockClosed: { min: 1 },
      contactorsClosed: { min: 1 },
    });
  });
});
