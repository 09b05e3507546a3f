import { readFileSync } from "node:fs";
import { readLog } from "@cellwarden/can/log";
import { FrameChecker, loadProfile, QuantityReader } from "@cellwarden/can/profile";
import { replay } from "@cellwarden/replay";
import { describe, expect, it } from "vitest";
import { dataPath, lacksData, ROOT } from "../support/needs.ts";
import { ownProfile } from "../support/own-profile.ts";

const PACK = `pack: { cells: { chemistry: nmc, inSeries: 96, capacityAh: 200 }, limits: { chargeCurrentA: 200, dischargeCurrentA: 400 } }\n`;

const logOf = (name) => readLog(dataPath("can/packs", name), { onProblem: expect.unreachable });
const framesOf = async (name) => (await Array.fromAsync(logOf(name))).flat();

describe.skipIf(lacksData())("a Ford Mach-E, with the run of cells from the manual", () => {
  const LOG = "ford-mach-e/standalone.log";
  function machE() {
    const guide = readFileSync(`${ROOT}/docs/profiles.md`, "utf8");
    const [, cells] = /```yaml\n(Cells0:.*?)```/s.exec(guide);
    const messages = `Volts: { periodS: 0.01, signals: { Voltage: { quantity: packVoltageV } } }
Amps: { periodS: 0.01, signals: { Current: { quantity: currentA } } }
Charge: { periodS: 0.1, signals: { Soc: { quantity: reportedSocPercent } } }
${cells}`;
    const dbc = readFileSync(dataPath("can/packs/ford-mach-e/layout.dbc"), "utf8");
    return ownProfile(dbc, `${PACK}messages:\n${messages.replace(/^/gm, "  ")}`).packWith();
  }

  it("gives each cell as the DBC that spells out all 20 ids does", async () => {
    const { profile } = machE();
    const reader = new QuantityReader(profile, ["cellVoltageV"]);
    const [found, expected] = [[], []];
    for (const frame of await framesOf(LOG)) {
      reader.read(frame, (_, value, index) => found.push([index, value.toFixed(3)]));
      for (const [name, value] of Object.entries(profile.database.find(frame.id, false).decode(frame.data)))
        if (/^C\d/.test(name)) expected.push([5 * (frame.id - 0x490) + Number(name[1]), value.toFixed(3)]);
    }
    expect(found).toHaveLength(7 * 96);
    expect(found).toEqual(expected);
  });

  it("replays without a fault, and its cells add up to its voltage", async () => {
    const report = await replay(logOf(LOG), machE(), () => undefined);
    expect(report).toMatchObject({ faults: [], temperatureC: { min: 24.5, max: 25.5 } });
    expect(report.voltageV.min).toBeGreaterThan(96 * report.cellVoltageV.min - 1);
    expect(report.voltageV.max).toBeLessThan(96 * report.cellVoltageV.max + 1);
    expect(Math.max(-report.currentA.min, report.currentA.max)).toBeLessThan(0.1);
  });
});

describe.skipIf(lacksData())("a BMW S-Box", () => {
  const DBC = `BO_ 256 Command: 4 N
 SG_ Counter : 12|4@1+ (1,0) [0|0] "" N
 SG_ Crc : 24|8@1+ (1,0) [0|0] "" N
BO_ 512 Shunt: 8 N
 SG_ Current : 0|24@1- (0.001,0) [0|0] "A" N
BO_ 528 Battery: 8 N
 SG_ Voltage : 0|24@1+ (0.001,0) [0|0] "V" N
BO_ 544 Link: 8 N
 SG_ Voltage : 0|24@1+ (0.001,0) [0|0] "V" N`;
  const sBox = (padding = "[0, 0, 0, 0, 0]") =>
    ownProfile(
      DBC,
      `${PACK}messages:
  Command:
    periodS: 0.02
    crc: { signal: Crc, polynomial: 0x31, reflected: true, padding: ${padding} }
    counter: { signal: Counter, modulus: 15 }
  Shunt: { periodS: 0.01, signals: { Current: { quantity: currentA } } }
  Battery: { periodS: 0.01, signals: { Voltage: { quantity: packVoltageV } } }
  Link: { periodS: 0.01, signals: { Voltage: { quantity: linkVoltageV } } }`,
    );

  it.each([
    ["bms-commands.log", 103],
    ["closed-under-load.log", 100],
  ])("passes the reflected and padded check of every command in %s", async (name, commands) => {
    const frames = await framesOf(`bmw-sbox/${name}`);
    const countsWith = (padding) => {
      const checker = new FrameChecker(loadProfile(sBox(padding).file));
      for (const frame of frames) checker.check(frame);
      return checker.counts;
    };
    expect(countsWith(undefined)).toEqual({ crcErrors: 0, counterErrors: 0, lostFrames: 0, shortFrames: 0 });
    expect(countsWith("[]").crcErrors).toBe(commands);
  });

  it("shows the load step without a fault", async () => {
    const report = await replay(logOf("bmw-sbox/closed-under-load.log"), sBox().packWith(), () => undefined);
    expect(report).toMatchObject({
      faults: [],
      voltageV: { min: 336.065, max: 339.241 },
      currentA: { min: -15.584, max: 0.022 },
    });
  });

  it("makes up no value from commands alone", async () => {
    const report = await replay(logOf("bmw-sbox/bms-commands.log"), sBox().packWith(), () => undefined);
    expect(report).toMatchObject({ faults: [], voltageV: null, currentA: null });
  });
});
