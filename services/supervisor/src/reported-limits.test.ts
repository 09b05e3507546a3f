import { packFromProfile } from "@cellwarden/config";
import { HvState, ThermalState, UNKNOWN, valid } from "@cellwarden/proto";
import { VirtualCluster } from "@cellwarden/runtime";
import { describe, expect, test } from "vitest";
import { DIAGNOSES, raisedWithinS, supervisor } from "./index.ts";
import { allowedA, ReportedLimits } from "./reported-limits.ts";

const PACK = packFromProfile("pylontech", {
  limits: { chargeCurrentA: 100, dischargeCurrentA: 100 },
  soc: { enabled: false },
});

/** The frame 0x351, in volts and amperes. */
const limits = (...values: number[]) =>
  Buffer.from(Int16Array.from(values, (value) => Math.round(value * 10)).buffer).toString("hex");
const frameOf = (id, hex, timeS) => ({
  id: Number(id),
  data: Buffer.from(hex, "hex"),
  timeS,
  extended: false,
});

/** A supervisor that watches a store, whose frames a test sets by id. */
function store(sent = {}, cellMaxV = undefined) {
  const cluster = new VirtualCluster(PACK, [supervisor]);
  const bench = {
    sent: { 849: limits(53.2, 12, 30, 45), ...sent },
    status: undefined,
    run(seconds) {
      for (let left = seconds; left > 0; left -= 0.25) {
        const stampS = cluster.now.packS;
        const base = { packId: PACK.id, stampS };
        const cell = cellMaxV ? valid(cellMaxV, stampS) : UNKNOWN;
        const frames = Object.entries(bench.sent).flatMap(([id, hex]) =>
          hex ? frameOf(id, hex, stampS) : [],
        );
        const hv = {
          packVoltageV: valid(16 * (cellMaxV ?? 3.25), stampS),
          currentA: valid(0, stampS),
          cellMinV: cell,
          cellMaxV: cell,
        };
        cluster.publish({ topic: "frames.supervisor", message: { ...base, frames } });
        cluster.publish({ topic: "hv", message: HvState.create({ ...base, ...hv }) });
        cluster.publish({ topic: "thermal", message: ThermalState.create(base) });
        cluster.advanceTo(stampS + 0.25);
      }
      return bench;
    },
    limits: () => ["charge", "discharge"].map((way) => Object.values(bench.status.limits[way]).join(" ")),
    faults: () =>
      bench.status.faults.flatMap(({ code, detail }) =>
        code.startsWith("pack-") ? `${code}: ${detail}` : [],
      ),
  };
  cluster.listen("supervisor", (status) => Object.assign(bench, { status }));
  return bench.run(3);
}

describe("a pack's own limits", () => {
  test("bind, and are enough without cells or temperatures", () => {
    const { status, limits: shown, faults } = store().run(35);
    expect(shown()).toEqual(["12 pack-limit", "30 pack-limit"]);
    expect(status.limits).toMatchObject({ chargeVoltageV: 53.2, dischargeVoltageV: 45 });
    expect(faults()).toEqual([]);
  });

  test("never raise ours", () => {
    const generous = { 849: limits(58.4, 480, 480, 40) };
    expect(store(generous).limits()).toEqual(["100 rating", "100 rating"]);
    expect(store(generous).status.limits).toMatchObject({ chargeVoltageV: 56.8, dischargeVoltageV: 44.8 });
    expect(store(generous, 3.56).limits()).toEqual(["0 cell-voltage", "100 rating"]);
  });

  test.each([
    ["a frame of six bytes", { 849: limits(53.2, 12, 30) }, 12, 30],
    ["a negative discharge limit", { 849: limits(53.2, 12, -30, 45) }, 12, 30],
    ["a negative charge limit", { 849: limits(53.2, -12, 30, 45) }, 0, 30],
    ["no permission to charge", { 860: "40" }, 0, 30],
    ["no permission to discharge", { 860: "80" }, 12, 0],
    ["both permissions", { 860: "c0" }, 12, 30],
  ])("are read from %s", (_name, sent, chargeA, dischargeA) => {
    const bench = store(sent).run(4);
    expect(bench.limits()).toEqual([`${chargeA} pack-limit`, `${dischargeA} pack-limit`]);
    expect(bench.faults()).toEqual([]);
  });

  test("stop the charge at a limit of 0 V, which is not passed on", () => {
    const bench = store({ 849: limits(0, 12, 30, 45) });
    expect(bench.limits()).toEqual(["0 pack-limit", "30 pack-limit"]);
    expect(bench.status.limits.chargeVoltageV).toBe(56.8);
  });

  test.each([
    [849, "ChargeCurrent"],
    [860, "ChargeAllowed"],
  ])("are zero after five periods without the frame %d, until it is back", (id, name) => {
    const bench = store({ 860: "c0" });
    const hex = bench.sent[id];
    bench.sent[id] = undefined;
    expect(bench.run(4.5).limits()).toEqual(["12 pack-limit", "30 pack-limit"]);
    expect(bench.run(0.75).limits()).toEqual(["0 pack-limit-stale", "0 pack-limit-stale"]);
    expect(bench.faults()).toEqual([`pack-limit-stale: no fresh ${name}`]);
    bench.sent[id] = hex;
    expect([...bench.run(1).limits(), ...bench.faults()]).toEqual(["12 pack-limit", "30 pack-limit"]);
  });

  test("are zero before they first arrive, and missed after the boot time", () => {
    const bench = store({ 849: undefined }).run(26);
    expect([...bench.limits(), ...bench.faults()]).toEqual(["0 pack-limit-stale", "0 pack-limit-stale"]);
    expect(bench.run(2).faults()).toEqual(["pack-limit-stale: no fresh ChargeCurrent"]);
  });

  test("may be powers, of which the tightest counts", () => {
    const [message] = PACK.profile.messages;
    const mappings = ["chargeLimitW", "chargeLimitW", "dischargeLimitW"].map((quantity, at) =>
      Object.assign(packFromProfile("pylontech").profile.messages[0].mappings[at], { quantity }),
    );
    const reader = new ReportedLimits({ ...PACK, profile: { messages: [{ ...message, mappings }] } });
    reader.read(frameOf(849, limits(500, 1000, 2000), 0));
    const { charge, discharge } = reader.at(0);
    expect([allowedA(charge, 50), allowedA(discharge, 50), allowedA(charge, undefined)]).toEqual([10, 40, 0]);
    expect(allowedA({ ...discharge, currentA: 25 }, 50)).toBe(25);
  });
});

test.each([
  [
    { 857: "08080000" },
    "pack-fault: the pack reports: overtemperature, system error",
    "0 pack-fault",
    "0 pack-fault",
  ],
  [
    { 857: "02000000" },
    "pack-blocks-charge: the pack reports: overvoltage",
    "0 pack-blocks-charge",
    "30 pack-limit",
  ],
  [
    { 858: "9a" },
    "pack-blocks-discharge: the pack reports: low voltage alarm",
    "12 pack-limit",
    "0 pack-blocks-discharge",
  ],
  [{ 857: "00000800" }, "pack-warning: the pack reports: high temperature", "12 pack-limit", "30 pack-limit"],
  [{ 860: "00" }, "pack-stopped: it allows neither charging nor discharging", "0 pack-limit", "0 pack-limit"],
  [
    { 849: limits(53.2, 0, 0, 45) },
    "pack-stopped: it allows neither charging nor discharging",
    "0 pack-limit",
    "0 pack-limit",
  ],
])("the frames %j raise their fault in time, and it ends with its cause", (sent, fault, ...shown) => {
  const bench = store({ 857: "00000000", 858: "aa", 860: "c0" });
  const healthy = bench.sent;
  const diagnosis = DIAGNOSES.find(({ code }) => fault.startsWith(`${code}:`));
  bench.sent = { ...healthy, ...sent };
  expect(bench.run(raisedWithinS(diagnosis, PACK)).faults()).toEqual([fault]);
  expect(bench.limits()).toEqual(shown);
  bench.sent = healthy;
  expect([...bench.run(4).limits(), ...bench.faults()]).toEqual(["12 pack-limit", "30 pack-limit"]);
});

test("a fault flag outlasts the pack's silence", () => {
  const bench = store({ 857: "02000000" });
  bench.sent[857] = undefined;
  expect(bench.run(20).limits()[0]).toBe("0 pack-blocks-charge");
});
