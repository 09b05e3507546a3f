import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatCandump } from "@cellwarden/can/log";
import { FrameChecker, loadProfile } from "@cellwarden/can/profile";
import { canBridge } from "@cellwarden/can-bridge";
import { interfacesOf, loadPack, remakePack } from "@cellwarden/config";
import { Command } from "@cellwarden/proto";
import { VirtualCluster } from "@cellwarden/runtime";
import { Rig } from "@cellwarden/scenarios";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";
import { frameFrom, ownProfile } from "../support/own-profile.ts";

const textOf = (frame) => formatCandump(frame, "").split(" ").at(-1);
const recorded = (name) =>
  readFileSync(dataPath("can/packs/bmw-sbox", name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(" ")[2]);

describe.skipIf(lacksData())("a real S-Box's recordings", () => {
  test("hold, byte for byte, the commands that the bridge sends for all three contactors", () => {
    const pack = loadPack("sbox");
    const cluster = new VirtualCluster(pack, [canBridge]);
    const sent = [];
    cluster.listen("wire.out", ({ frames }) =>
      sent.push(...frames.filter(({ port, id }) => port === 1 && id !== 0x22)),
    );
    for (let step = 0; step <= 100; step++) {
      const stampS = step * pack.timing.commandS;
      const current = { ...frameFrom(`200#0000008000${(step % 15).toString(16)}10000`), port: 1 };
      const contactors = { negative: step > 0, precharge: step > 0, positive: step > 0 };
      cluster.advanceTo(stampS);
      cluster.publish({ topic: "wire.in", message: { packId: pack.id, frames: [current] } });
      cluster.publish({
        topic: "command",
        message: Command.create({ supervisorId: "a", stampS, contactors }),
      });
    }
    const obeyed = recorded("closed-under-load.log").filter((text) => /^[13]00#/.test(text));
    expect([obeyed.length, pack.timing.commandS]).toEqual([200, 0.02]);
    expect(sent.slice(2).map(textOf)).toEqual(obeyed);
    expect(recorded("bms-commands.log")).toContain(textOf(sent[0]));
  });

  test("give the current and both voltages, alone and as a device of a pack", () => {
    for (const flags of [
      ["--profile", "bmw-sbox"],
      ["--pack", "sbox"],
    ]) {
      const log = dataPath("can/packs/bmw-sbox/closed-under-load.log");
      expect(JSON.parse(cellwarden(["replay", log, ...flags, "--json"]).stdout)).toMatchObject({
        voltageV: { min: 336.065, max: 339.241 },
        linkVoltageV: { min: 335.952, max: 339.166 },
        currentA: { min: -15.584, max: 0.022 },
        lostFrames: 0,
        crcErrors: 0,
        faults: [],
      });
    }
  });

  test("pass our CRC in every frame of the real BMS", () => {
    const checker = new FrameChecker(loadProfile("bmw-sbox"));
    const commands = recorded("bms-commands.log").filter((text) => text.startsWith("100#"));
    const verdicts = commands.map((text, at) => checker.check(frameFrom(text, 0.02 * at)));
    expect(verdicts).toEqual(Array(103).fill("good"));
    expect(checker.check(frameFrom("100#5501FF21"))).toBe("bad-crc");
  });
});

describe("a pack file with devices", () => {
  const REST = `cells: { chemistry: nmc, inSeries: 96, capacityAh: 60 }
limits: { chargeCurrentA: 60, dischargeCurrentA: 60 }
contactors: { prechargeOhm: 100, linkCapacitanceF: 0.004, breakCurrentA: 300 }`;
  function load(devices, more = "") {
    const file = join(scratchFolder(), "pack.yaml");
    writeFileSync(
      file,
      `id: own\ninterface: can0\ndevices:\n${devices.map((each) => `  - { ${each} }\n`).join("")}${REST}\n${more}`,
    );
    return loadPack(file);
  }
  const CELLS = "profile: native, gives: [cells, temperatures]";
  const [SBOX, RELAYS] = ["profile: bmw-sbox, interface: can1", "profile: canopen-relays, interface: can1"];
  const SHUNT = "profile: ivt-s, variant: load-side";
  const CONTROL = "mode: control";

  test.each([
    [[CELLS, "profile: bmw-sbox"], "", /pack.yaml:5: .*native and bmw-sbox both use 0x100, 0x200 on can0/],
    [
      ["profile: nissan-leaf", SHUNT],
      "",
      /:5: .*nissan-leaf and ivt-s both give linkVoltage, current; list under gives/,
    ],
    [[SHUNT, SHUNT], "", /two devices are called ivt-s/],
    [[SHUNT, "profile: ivt-s, variant: current-only, name: b, gives: []"], "", /both use 0x521/],
    [["profile: ivt-s"], "", /:4: .*variant: missing; ivt-s comes as load-side/],
    [[`${SHUNT}, gives: [cells]`], "", /ivt-s has no cells; it can give linkVoltage, current/],
    [[`${SHUNT}, checks: [current]`], "", /no other device gives current for ivt-s to check/],
    [[SBOX, `${SHUNT}, gives: [], checks: [packVoltage]`], "", /ivt-s does not send its packVoltage/],
    [["profile: nissan-leaf", "profile: bmw-i3, interface: can1, gives: []"], "", /can poll only one device/],
    [[CELLS, "profile: native, name: b, gives: []"], "", /list it once/],
    [[CELLS, "profile: bender-iso165c"], "", /measures nothing until it is set up/],
    [[`${RELAYS}, idOffset: 64`], "", /idOffset: .*128 is no raw value of the 7-bit signal Node/s],
    [[`${RELAYS}, setUp: true`], "", /is for a sensor/],
    [[`${SHUNT}, interfase: can1`], "", /interfase/],
    [[SHUNT], "profile: native", /profile: belongs to one of the devices/],
    [[CELLS, SHUNT], CONTROL, /control needs a device for the contactors, .*; the pack's voltage$/],
    [[SBOX], CONTROL, /the cells' voltages, or a BMS that states its limits; the temperatures/],
    [[CELLS, `${SBOX}, gives: [contactors, packVoltage]`], CONTROL, /the link's voltage; the current/],
    [[CELLS, SBOX], `${CONTROL}\nthermal: { heater: true }`, undefined],
    [
      ["profile: pylontech, gives: []", SBOX],
      `${CONTROL}\nthermal: { heater: true }`,
      /heater: no device has this relay/,
    ],
    [
      [
        CELLS,
        `${SBOX}, gives: [packVoltage, linkVoltage, current]`,
        "profile: canopen-relays, interface: can2",
      ],
      `${CONTROL}\ntiming: { leaseS: 70 }`,
      /at most 65.535 s/,
    ],
    [[CELLS, SBOX], "inverter: { dialect: byd-hvs, interface: can1 }", /bmw-sbox is on can1/],
    [[1, 2, 3, 4, 5].map((port) => `${SHUNT}, interface: can${port}`), "", /at most 4 interfaces/],
  ])("is judged by name: %j %s", (devices, more, message) => {
    if (message) expect(() => load(devices, more)).toThrow(message);
    else expect(load(devices, more).thermal.heater).toBe(true);
  });

  test("puts our boards on the first interface, and is the same pack when it is made again", () => {
    const pack = load([SBOX, `${CELLS}, interface: can2`], CONTROL);
    expect([interfacesOf(pack), pack.interface]).toEqual([["can2", "can1"], "can2"]);
    expect(remakePack(pack).timing).toEqual(pack.timing);
  });

  test("takes no cells from a contactor box, and lets two relay modules share a bus", () => {
    expect(() => loadPack("sbox", { cells: null })).toThrow("cells: missing");
    expect(load([RELAYS, `${RELAYS}, name: second, idOffset: 2, gives: []`]).devices).toHaveLength(2);
  });

  test("is the one in the manual", () => {
    const [, shown] = /```yaml\n(.*?)```/s.exec(readFileSync("docs/devices.md", "utf8"));
    const file = join(scratchFolder(), "pack.yaml");
    writeFileSync(file, shown);
    expect(loadPack(file).source.devices).toEqual(loadPack("leaf-store").source.devices);
    expect(parse(shown).mode).toBe("control");
  });

  test("sends nothing in monitor mode, except a sensor's set-up that it allows", () => {
    const sentBy = (devices) => {
      const rig = new Rig(load(devices));
      const ids = new Set();
      rig.cluster.listen("wire.out", ({ frames }) => frames.map(({ id }) => ids.add(id)));
      rig.cluster.advanceTo(10);
      return [[...ids], rig.status.faults];
    };
    expect(sentBy([CELLS, SBOX])).toEqual([[], []]);
    expect(sentBy([CELLS, SBOX, "profile: bender-iso165c, setUp: true"])).toEqual([[0x22], []]);
  });
});

describe("a profile's commands", () => {
  const DBC = `BO_ 16 Command: 2 N
 SG_ State : 0|8@1+ (1,0) [0|0] "" N
 SG_ Fan : 8|2@1+ (1,0) [0|0] "" N
BO_ 17 Status: 1 N`;
  const STATES = "open: 1, negative+precharge: 2, negative+precharge+positive: 3";
  const profileWith = (commands) =>
    loadProfile(
      ownProfile(DBC, `messages: { Command: {}, Status: { periodS: 0.1 } }\ncommands: { ${commands} }`).file,
    );
  const framed = (signals) => `status: Status, frames: { Command: { ${signals} } }`;

  test.each([
    [framed(`State: { states: { ${STATES} } }`), /needs a value for negative\+positive/],
    [framed(`State: { states: { ${STATES}, negative+positive: 1 } }`), /has the same value as open/],
    [
      framed(`State: { states: { ${STATES}, negative+positive: 256 } }`),
      /256 is no raw value of the 8-bit signal State/,
    ],
    [framed("State: negative"), /no signal carries the precharge or the positive contactor/],
    [framed("Stat: 1"), /has no signal Stat/],
    [framed("Fan: fan"), /expected a whole number/],
    [framed("Fan: { output: cooler, on: 1, off: 1 }"), /on and off must differ/],
    ["status: Command, frames: { Command: {} }", /must be a message that the device repeats/],
    ["status: State", /lists no message State; it has Status/],
  ])("are refused with their line: %s", (commands, message) => {
    expect(() => profileWith(commands)).toThrow(message);
    expect(() => profileWith(commands)).toThrow("own.yaml:4");
  });

  test("give each state and relay its value, and open for a state that the device does not know", () => {
    const signals = `State: { states: { ${STATES}, negative+positive: 4 } }, Fan: { output: cooler, on: 2, off: 1 }`;
    const [plan] = profileWith(framed(signals)).commands.frames;
    const written = (outputs) => textOf(plan.write(outputs, 300, 0, 0));
    expect([{}, { negative: true, positive: true, cooler: true }, { positive: true }].map(written)).toEqual([
      "010#0101",
      "010#0402",
      "010#0101",
    ]);
  });
});

test("a log of two buses that share ids replays to the values that the pack had", () => {
  const rig = new Rig(loadPack("sbox"));
  const lines = [];
  rig.cluster.listen("frames.all", ({ frames }) =>
    lines.push(...frames.map((frame) => formatCandump(frame, frame.port ? "a" : "b"))),
  );
  rig.cluster.advanceTo(3);
  rig.request("close");
  rig.simulated.world.load.demand = -40;
  rig.cluster.advanceTo(12);
  const log = join(scratchFolder(), "two.log");
  writeFileSync(log, `${lines.join("\n")}\n`);
  const report = JSON.parse(cellwarden(["replay", log, "--pack", "sbox", "--json"]).stdout);
  expect(report).toMatchObject({ faults: [], crcErrors: 0, shortFrames: 0, lostFrames: 0 });
  expect([report.cellsV.length, report.currentA.last]).toEqual([96, expect.closeTo(-40, 0)]);
});
