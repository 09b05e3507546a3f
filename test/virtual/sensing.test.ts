import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack, mergeKeys, transmitIds } from "@cellwarden/config";
import type { HvState, ThermalState } from "@cellwarden/proto";
import { Rig } from "@cellwarden/scenarios";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const QUIET = { balancing: { hardware: "none" }, soc: { enabled: false } };
const UNCALIBRATED = { positive: [], negative: [], link: [] };

function start(override: object) {
  const rig = new Rig(loadPack("ev", mergeKeys(QUIET, override)));
  const heard: { hv?: HvState; thermal?: ThermalState } = {};
  rig.cluster.listen("hv", (state) => Object.assign(heard, { hv: state }));
  rig.cluster.listen("thermal", (state) => Object.assign(heard, { thermal: state }));
  const run = (seconds: number) => rig.cluster.advanceTo(rig.nowS + seconds);
  return { rig, heard, run };
}

describe("from counts on the bus to published values", () => {
  it.each([
    ["calibrated resistors", {}, 0.016],
    ["uncalibrated resistors", { calibration: UNCALIBRATED }, 0.03],
    [
      "an amplifier",
      { frontEnd: "isolation-amplifier", calibration: UNCALIBRATED, insulation: { enabled: false } },
      0.045,
    ],
  ])("keeps the true voltages inside the bounds with %s", (_, hv, widestShare) => {
    for (const [seed, boardC] of [-40, 105].entries()) {
      const { rig, run } = start({ hv, simulation: { seed, load: "idle" } });
      rig.simulated.inject("hv-board-temperature", { value: boardC });
      run(1);
      rig.request("close");
      run(2);
      const { packV, linkV } = rig.simulated.world.circuit;
      const states: HvState[] = [];
      rig.cluster.listen("hv", (state) => states.push(state));
      run(4);
      expect([rig.probe("connected"), states.length > 100]).toEqual([true, true]);
      for (const { packVoltageV: pack, linkVoltageV: link } of states) {
        expect(Math.abs(Number(pack.value) - packV)).toBeLessThan(Number(pack.bound));
        expect(Math.abs(Number(link.value) - linkV)).toBeLessThan(Number(link.bound));
        expect(pack.bound).toBeLessThan(widestShare * packV);
      }
    }
  });

  it.for([0, 1, undefined])("measures a leak on pole %s while driving", async (index, { annotate }) => {
    const { rig, heard, run } = start({ hv: { calibration: UNCALIBRATED } });
    run(1);
    rig.request("close");
    let worst = 0;
    for (const ohm of [2e6, 400e3, 50e3]) {
      rig.simulated.inject("insulation-leak", { index, value: ohm });
      run(10);
      const poles = [heard.hv?.insulationPositiveOhm, heard.hv?.insulationNegativeOhm];
      for (const pole of index === undefined ? poles : [poles[index]])
        worst = Math.max(worst, Math.abs(Number(pole?.value) / ohm - 1));
      const ohmPerV = ohm / Number(rig.probe("packV"));
      expect(Math.abs(Number(heard.hv?.insulationOhmPerV.value) / ohmPerV - 1)).toBeLessThan(0.1);
    }
    await annotate(`worst error ${(100 * worst).toFixed(1)} %`);
    expect(worst).toBeLessThan(0.1);
  });

  it.skipIf(lacksData())("maps channels to cells, and reads them by a maker's table", () => {
    const curve = { table: dataPath("cells/ntc/semitec_103at.csv") };
    const multiplexers = [{ cells: [90, null, 3] }, { cells: [40], fixedOhm: 4700 }];
    const file = join(scratchFolder(), "pack.yaml");
    writeFileSync(
      file,
      JSON.stringify(mergeKeys(loadPack("ev").source, { thermal: { ntc: { curve: null } } })),
    );
    const rig = new Rig(loadPack(file, { ...QUIET, thermal: { ntc: { curve, multiplexers } } }));
    const states: ThermalState[] = [];
    rig.cluster.listen("thermal", (state) => states.push(state));
    rig.simulated.inject("cell-temperature", { index: 90, value: 29 });
    rig.cluster.advanceTo(2);
    const truthC = [3, 40, 90].map((cell) => Number(rig.simulated.world.cells.all[cell]?.temperatureC));
    const near = (value: number) => ({ quality: "valid", value: expect.closeTo(value, 0.3) });
    expect(states.at(-1)).toMatchObject({
      sensorCells: [3, 40, 90],
      temperaturesC: truthC.map(near),
      hottestCell: 90,
      maxC: near(29),
      meanC: near(truthC.reduce((sum, value) => sum + value) / 3),
      spreadC: near(29 - Math.min(...truthC)),
    });
  });

  it.for([0.05, 0.2, 1])(
    "flags a runaway that starts at %d °C/s before its limit",
    async (value, { annotate }) => {
      const { rig, heard, run } = start({ simulation: { ambientC: 30 } });
      run(1);
      rig.request("close");
      run(11);
      rig.simulated.inject("cell-runaway", { index: 95, value });
      while (rig.nowS < 400 && !rig.raised.some(({ code }) => code === "thermal-runaway")) run(0.1);
      await annotate(
        `flagged at ${Number(rig.probe("maxC")).toFixed(1)} °C after ${(rig.nowS - 12).toFixed(0)} s`,
      );
      expect(rig.raised.at(-1)).toMatchObject({ code: "thermal-runaway", index: 95 });
      expect(rig.probe("maxC")).toBeLessThan(rig.pack.limits.dischargeMaxC);
      expect(heard.thermal?.riseCPerS.value).toBeGreaterThan(0.12);
    },
  );

  it("takes a whole pack that warms quickly for no runaway", () => {
    const { rig, run } = start({});
    for (let second = 0; second < 20; second++) {
      for (const cell of rig.simulated.world.cells.all) cell.temperatureC += 0.5;
      run(1);
    }
    expect(rig.raised).toEqual([]);
  });
});

describe("the pack file", () => {
  const point = (counts: number) => ({
    temperatureC: 25,
    low: { voltageV: 40, counts: 774 },
    high: { voltageV: 400, counts },
  });

  it.each([
    [{ cells: { inSeries: 192 } }, "hv.channel: measures up to 549 V"],
    [{ hv: { comparator: { thresholdV: 4.3 } } }, "but a full pack has 404 V"],
    [{ hv: { calibration: { positive: [point(3311)] } } }, "hv.calibration.positive: 3311 counts are"],
    [{ hv: { calibration: { pack: [point(3131)] } } }, "has no such channel"],
    [{ hv: { frontEnd: "digital" } }, "hv.insulation: needs isolation-resistors"],
    [{ thermal: { ntc: { multiplexers: [{ cells: [96] }] } } }, "there is no cell 96"],
    [{ thermal: { ntc: { groundChannel: 0, multiplexers: [{ cells: [1] }] } } }, "this is the groundChannel"],
    [{ thermal: { ntc: { capacitanceF: 1e-7 } } }, "a scan would take"],
    [{ thermal: { coolAboveC: 20 } }, "twice hysteresisC"],
  ])("refuses %j", (override, message) => expect(() => loadPack("ev", override)).toThrow(message));

  it("sends scan requests only to a board of thermistors", () => {
    expect(["ev", "ess"].map((name) => transmitIds(loadPack(name), "thermal"))).toEqual([[0x200], []]);
  });
});
