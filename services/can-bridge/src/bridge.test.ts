import { FrameType } from "@cellwarden/can/native";
import { loadPack, packFromProfile } from "@cellwarden/config";
import { type BridgeStatus, Command, Relays } from "@cellwarden/proto";
import { VirtualCluster } from "@cellwarden/runtime";
import { describe, expect, test } from "vitest";
import { canBridge } from "./index.ts";

const CLOSED = { negative: true, precharge: false, positive: true };
const ev = loadPack("ev");

function bridge(pack = ev) {
  const cluster = new VirtualCluster(pack, [canBridge]);
  const heard = {};
  for (const topic of ["wire.out", "frames.hv-sensing", "frames.supervisor", "frames.all"]) {
    heard[topic] = [];
    cluster.listen(topic, ({ frames }) => heard[topic].push(...frames));
  }
  let status: BridgeStatus;
  cluster.listen("bridge", (message) => {
    status = message;
  });
  return {
    cluster,
    heard,
    status() {
      cluster.advanceTo(cluster.now.packS + 0.1);
      return status;
    },
    /** Returns the frames that the command put on the bus. */
    command(atS, fields = {}) {
      cluster.advanceTo(atS);
      const message = Command.create({ packId: pack.id, supervisorId: "a", stampS: atS, ...fields });
      cluster.publish({ topic: "command", message });
      return heard["wire.out"].splice(0);
    },
  };
}
const contactorBits = (frames) => frames.filter(({ id }) => id === 0x010).map(({ data }) => data[0]);

describe("commands", () => {
  test("each becomes frames exactly once, with a counter that steps and a CRC over the id", () => {
    const { command, cluster, heard } = bridge();
    const first = command(1);
    expect(first.map(({ id }) => id)).toEqual([0x010, 0x060, 0x070, 0x071, 0x072, 0x072, 0x072]);
    // CRC-8 SAE J1850 of 10 00 05 00 00 00 00 00 01, worked out bit by bit.
    const expected = [0x10, 0, 5, 0, 0, 0, 0, 0, 1].reduce((crc, byte) => {
      let state = crc ^ byte;
      for (let bit = 0; bit < 8; bit++) state = ((state << 1) ^ (state & 0x80 ? 0x1d : 0)) & 0xff;
      return state;
    }, 0xff);
    expect([...command(1.05, { contactors: CLOSED })[0].data]).toEqual([
      5,
      0,
      0,
      0,
      0,
      0,
      1,
      expected ^ 0xff,
    ]);
    cluster.advanceTo(5);
    expect(heard["wire.out"]).toEqual([]);
  });

  test.each([
    [0.29, [5]],
    [0.31, []],
    [-0.1, []],
    [Number.NaN, []],
  ])("to stay closed on data %d s old sends %j", (ageS, bits) => {
    const { command } = bridge();
    command(1);
    expect(contactorBits(command(1.05, { contactors: CLOSED, stampS: 1.05 - ageS }))).toEqual(bits);
  });

  test("to open pass on data of any age, but switch no relay on", () => {
    const frames = bridge().command(9, { stampS: 0, relays: Relays.create({ heater: true }) });
    expect(frames.slice(0, 2).map(({ data }) => data[0])).toEqual([0, 0]);
  });

  test("to close are refused at the start and after a lapse, until one has opened everything", () => {
    const { command, status } = bridge();
    const closing = (atS) => contactorBits(command(atS, { contactors: CLOSED }));
    expect(closing(1)).toEqual([]);
    command(1.1);
    expect([closing(1.2), closing(1.6), closing(1.65)]).toEqual([[5], [], []]);
    command(1.7);
    expect(closing(1.75)).toEqual([5]);
    expect(status().refused).toBe(3);
  });

  test("of a second supervisor are ignored until the first falls silent", () => {
    const { command, status } = bridge();
    command(1);
    expect(command(1.1, { supervisorId: "b" })).toEqual([]);
    expect(status().supervisorId).toBe("a");
    expect(command(1.35, { supervisorId: "b", contactors: CLOSED })).toEqual([]);
    expect(contactorBits(command(1.4, { supervisorId: "b" }))).toEqual([0]);
    expect(command(1.45)).toEqual([]);
    expect(status().supervisorId).toBe("b");
  });
});

describe("silence", () => {
  const everything = {
    contactors: CLOSED,
    relays: Relays.create({ heater: true, balancer: true, impedanceCell: 7 }),
  };

  test.each([
    ["another maker's pack", packFromProfile("nissan-leaf")],
    ["a monitored native pack", loadPack("ups", { impedance: { enabled: false } })],
  ])("%s is sent nothing", (_name, pack) => {
    const { command } = bridge(pack);
    expect([...command(1), ...command(1.05, everything)]).toEqual([]);
  });

  test("a monitored string is sent its measuring relay and no other", () => {
    const { command } = bridge(loadPack("ups"));
    command(1);
    expect(command(1.05, everything).map(({ id, data }) => [id, data[0], data[1]])).toEqual([
      [0x060, 0x20, 7],
    ]);
  });

  test("a service cannot send a contactor command of its own", () => {
    const { cluster, heard, status } = bridge();
    const forged = new FrameType(ev.profile, "ContactorCommand", ["Positive"]).write({ Positive: 1 }, 0);
    for (const topic of ["thermal", "balancing", "impedance", "site-protocols"]) {
      cluster.publish({ topic: `transmit.${topic}`, message: { packId: "ev", frames: [forged] } });
    }
    expect([heard["wire.out"], status().refused]).toEqual([[], 4]);
  });
});

test("frames are stamped, checked and routed, and the raw record keeps the bad ones too", () => {
  const { cluster, heard, status } = bridge();
  const type = new FrameType(ev.profile, "PackCurrent", ["Current"]);
  const [good, damaged, , afterGap] = [1, 2, 3, 4].map((Current) => type.write({ Current }, 99));
  damaged.data[0] ^= 1;
  const strangers = [
    { ...good, id: 0x7ff },
    { ...good, extended: true },
    { ...good, error: true },
    { ...good, remote: true },
  ];
  cluster.advanceTo(2);
  const frames = [good, { ...good }, damaged, afterGap, { ...good, data: new Uint8Array(2) }, ...strangers];
  cluster.publish({ topic: "wire.in", message: { packId: "ev", frames } });
  expect(
    heard["frames.hv-sensing"].map((frame) => [Math.round(frame.timeS), type.read(frame).Current]),
  ).toEqual([
    [2, 1],
    [2, 4],
  ]);
  expect(status()).toMatchObject({
    bus: "up",
    receivedFrames: 9,
    crcErrors: 1,
    counterErrors: 1,
    lostFrames: 2,
    shortFrames: 1,
    errorFrames: 1,
  });
  expect([heard["frames.all"].length, heard["frames.supervisor"].length]).toEqual([9, 0]);
});
