import { packFromProfile } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import { VirtualCluster } from "@cellwarden/runtime";
import { expect, test } from "vitest";

// 53.2 V, 12 A in, 37 A out, 45 V; 60 % and 97 %; 51.2 V, 2 A out, 21.5 °C; no flags; both directions allowed.
const HEALTHY = {
  351: "140278007201c201",
  355: "3c006100",
  356: "0014ecffd700",
  359: "0000000002504e",
  "35c": "c000",
};
const EXTREMES = { 373: "7b0c850c26012701" };

/** Plays the store for 40 s with each set of frames, and returns the last of each frame that the inverter got. */
function play(...phases: object[]) {
  const inverter = { dialect: "pylontech", interface: "can1", heartbeat: false };
  const pack = packFromProfile("pylontech", { interface: "can0", inverter });
  const cluster = new VirtualCluster(pack, CORES);
  const told = {};
  const faults = [];
  cluster.listen("wire.out", ({ frames }) => {
    for (const { id, data } of frames) told[id.toString(16)] = Buffer.from(data);
  });
  cluster.listen("event", ({ kind, fault }) => kind === "fault-raised" && faults.push(fault.code));
  for (let timeS = 0; timeS < 40 * phases.length; timeS++) {
    const frames = Object.entries(phases[Math.floor(timeS / 40)]).map(([id, hex]) => ({
      id: Number.parseInt(id, 16),
      data: Buffer.from(hex, "hex"),
      timeS,
      extended: false,
    }));
    cluster.advanceTo(timeS);
    cluster.publish({ topic: "wire.in", message: { packId: pack.id, frames, bus: "up" } });
  }
  return { told, faults, currentsA: [2, 4].map((at) => told[351].readInt16LE(at) / 10) };
}

test.each([
  ["with", EXTREMES],
  ["without", {}],
])("a store's 12 A reaches the inverter as 12 A, %s its cells' extremes", (_name, extremes) => {
  const { told, faults, currentsA } = play({ ...HEALTHY, ...extremes });
  expect(currentsA).toEqual([12, 37]);
  expect(told[351].readUInt16LE(0)).toBe(532);
  expect(told[356]?.toString("hex")).toMatch(/^0014ecff/);
  expect(told["35c"][0]).toBe(0xc0);
  expect(faults).toEqual([]);
});

test("the published frames of a stack of US5000 modules give its limits and values", () => {
  const captured = {
    351: "1402c012c012c201",
    355: "58005e00",
    356: "7a13f2fe6b01",
    359: "0000000006504e",
    "35c": "c000",
  };
  const { told, faults } = play(captured);
  expect([told[351].toString("hex"), told[356].toString("hex")]).toEqual([captured[351], captured[356]]);
  expect(faults).toEqual([]);
});

test("its stop reaches the inverter as a stop with an alarm", () => {
  const stop = { 351: "140200000000c201", 359: "0008000002504e", "35c": "0000" };
  const { told, faults, currentsA } = play(HEALTHY, { ...HEALTHY, ...stop });
  expect(currentsA).toEqual([0, 0]);
  expect(told["35c"][0]).toBe(0);
  expect(told[359].readUInt16LE(0)).toBe(0x0800);
  expect(faults).toEqual(["pack-fault", "pack-stopped"]);
});

test.each([
  ["limits of 0 A alone", { 351: "140200000000c201" }],
  ["its permissions alone", { "35c": "0000" }],
  ["an overvoltage flag and 0 A", { 351: "140200000000c201", 359: "0200000002504e" }],
])("a stop by %s is an alarm too, which ends with it", (_name, stop) => {
  const { told, currentsA } = play(HEALTHY, { ...HEALTHY, ...stop });
  expect([currentsA, told[359].readUInt16LE(0)]).toEqual([[0, 0], 0x0800]);
  const after = play({ ...HEALTHY, ...stop }, HEALTHY);
  expect([after.currentsA, after.told[359].readUInt32LE(0)]).toEqual([[12, 37], 0]);
});

test("a flag that forbids only charging is a warning, so that the inverter can still relieve the store", () => {
  const { told, currentsA } = play(HEALTHY, { ...HEALTHY, 359: "0200000002504e" });
  expect([currentsA, told[359].toString("hex", 0, 4)]).toEqual([[0, 37], "00000008"]);
});

test("its silence is a stop with an alarm, and its voltage limits stay", () => {
  const { told } = play(HEALTHY, {});
  expect([told[351].toString("hex"), told[359].readUInt16LE(0)]).toEqual(["140200000000c201", 0x0800]);
});
