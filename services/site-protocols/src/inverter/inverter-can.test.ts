import { frameKey } from "@cellwarden/can";
import { loadPack, transmitIds } from "@cellwarden/config";
import { Fault, HvState, SocState, SupervisorStatus, ThermalState, valid } from "@cellwarden/proto";
import { describe, expect, it } from "vitest";
import { inverterCan } from "./inverter-can.ts";

const hex = (data: Uint8Array) => Buffer.from(data).toString("hex").toUpperCase().match(/../g).join(" ");

const limitsOf = (chargeA: number, dischargeA: number, chargeVoltageV = 53.2, dischargeVoltageV = 45) => ({
  charge: { currentA: chargeA, reason: "rating" },
  discharge: { currentA: dischargeA, reason: "rating" },
  chargeVoltageV,
  dischargeVoltageV,
});

/** The core, having heard at 10 s the state of the captured Pylontech packs. */
function bench(inverter = {}, status = {}, socPercent: number | null = 88) {
  const pack = loadPack("ess", { inverter });
  const at = (packS: number) => ({ packS, unixS: 0 });
  const core = inverterCan.create({ pack, saved: {}, instanceId: "test", startedAt: at(0) });
  const framesIn = (envelopes) => {
    const frames = envelopes.find(({ topic }) => topic === "transmit.site-protocols")?.message.frames ?? [];
    return Object.fromEntries(frames.map(({ id, data }) => [`0x${id.toString(16)}`, hex(data)]));
  };
  const hear = (topic, message, packS = 10) => framesIn(core.receive({ topic, message }, at(packS)));
  const report = (fields: object, stampS = 10, heardS = stampS) =>
    hear("supervisor", SupervisorStatus.create({ stampS, limits: limitsOf(480, 480), ...fields }), heardS);
  hear("hv", HvState.create({ stampS: 10, packVoltageV: valid(49.86, 10), currentA: valid(-27, 10) }));
  hear("thermal", ThermalState.create({ stampS: 10, maxC: valid(36.3, 10) }));
  if (socPercent !== null)
    hear(
      "soc",
      SocState.create({ stampS: 10, socPercent: valid(socPercent, 10), healthPercent: valid(94, 10) }),
    );
  report(status);
  return {
    pack,
    hear,
    report,
    tick: (packS = 10) => framesIn(core.tick(at(packS))),
    findings: (packS: number) =>
      core
        .tick(at(packS))
        .at(-1)
        .message.findings.map(({ code }) => code),
  };
}

const faults = (...pairs) => ({ faults: pairs.map(([code, severity]) => Fault.create({ code, severity })) });

describe("the inverter frames", () => {
  it("reproduce the captures of Pylontech US5000 packs that Setfire Labs published", () => {
    expect(bench({ modules: 6 }).tick()).toEqual({
      "0x351": "14 02 C0 12 C0 12 C2 01",
      "0x355": "58 00 5E 00",
      "0x356": "7A 13 F2 FE 6B 01",
      "0x359": "00 00 00 00 06 50 4E",
      "0x35c": "C0 00",
      "0x35e": hex(Buffer.from("PYLON   ")),
    });
  });

  it.each(["pylontech", "sma-victron"])("of the dialect %s are those that the bridge allows", (dialect) => {
    const { pack, tick } = bench({ dialect });
    expect(Object.keys(tick()).map(Number)).toEqual(transmitIds(pack, "site-protocols"));
  });

  it("round every limit to the safe side", () => {
    const { tick } = bench({}, { limits: limitsOf(0.19, 0.09, 53.29, 44.91) });
    expect(tick()).toMatchObject({ "0x351": "14 02 01 00 00 00 C2 01", "0x35c": "80 00" });
  });

  it("show critical faults as alarms, and the others as warnings", () => {
    const status = faults(
      ["cell-overvoltage", "critical"],
      ["positive-welded", "critical"],
      ["too-cold-to-charge", "warning"],
      ["cell-spread", "info"],
    );
    expect(bench({}, status).tick()["0x359"]).toBe("02 08 10 00 01 50 4E");
    expect(bench({ dialect: "sma-victron" }, status).tick()["0x35a"]).toBe("A5 AA A6 02 A9 9A AA 02");
    expect(bench({ dialect: "sma-victron" }).tick()["0x35a"]).toBe("AA AA AA 02 AA AA AA 02");
  });

  it("ask for a charge while a cell recovers", () => {
    const limits = { ...limitsOf(0, 0), charge: { currentA: 14, reason: "recovery" } };
    expect(bench({}, { limits }).tick()["0x35c"]).toBe("A0 00");
  });

  it("leave out an unknown charge and stale measurements, and fall back on the pack's own figure", () => {
    const { tick, hear } = bench({}, {}, null);
    expect(tick()["0x355"]).toBeUndefined();
    hear(
      "hv",
      HvState.create({
        stampS: 11,
        packVoltageV: valid(50, 11),
        currentA: valid(0, 11),
        reportedSocPercent: valid(50, 11),
      }),
    );
    expect(tick(11)["0x355"]).toBe("32 00 64 00");
    expect(Object.keys(tick(20)).map(Number)).toEqual([0x351, 0x359, 0x35c, 0x35e]);
  });
});

it("leaves out measurements that waited in a queue", () => {
  const { tick, hear } = bench();
  hear("hv", HvState.create({ stampS: 11, packVoltageV: valid(50, 11), currentA: valid(0, 11) }), 15);
  hear("thermal", ThermalState.create({ stampS: 15, maxC: valid(20, 15) }), 15);
  expect(tick(15)["0x356"]).toBeUndefined();
});

describe("a stop", () => {
  it.each([
    ["other", "38 02 00 00 00 00 C0 01"],
    ["victron", "F2 01 00 00 00 00 C0 01"],
    ["deye", "F2 01 00 00 00 00 C0 01"],
    ["sofar", "01 00 01 00 01 00 C0 01"],
  ])("replaces stale limits, as the make %s understands it", (make, frame) => {
    const { tick } = bench({ make });
    tick(10.5);
    expect(tick(11)).toEqual({});
    expect(tick(11.25)).toMatchObject({ "0x351": frame, "0x359": "00 08 00 00 01 50 4E", "0x35c": "00 00" });
  });

  it("goes out at once, while other changes wait for the next second", () => {
    const { tick, report } = bench();
    tick();
    expect(report({ limits: limitsOf(100, 480) }, 10.1)).toEqual({});
    expect(report({ limits: limitsOf(0, 480) }, 10.2)["0x351"]).toBe("14 02 00 00 C0 12 C2 01");
    expect(report({ limits: limitsOf(0, 480) }, 10.3)).toEqual({});
  });

  it("is not lifted by limits that waited in a queue", () => {
    const { tick, report } = bench();
    report({}, 11, 15);
    expect(tick(15)["0x35c"]).toBe("00 00");
  });
});

describe("the heartbeat", () => {
  it("is missed after the boot time, and ten seconds after the last one", () => {
    const { findings, hear } = bench();
    expect([findings(30), findings(31)]).toEqual([[], ["inverter-silent"]]);
    hear("frames.site-protocols", { frames: [] }, 32);
    expect([findings(42), findings(43)]).toEqual([[], ["inverter-silent"]]);
  });

  it("is not expected of an inverter that has none", () => {
    expect(bench({ heartbeat: false }).findings(100)).toEqual([]);
  });
});

describe("the high-voltage protocols", () => {
  const SEEN = {
    packVoltageV: valid(370.4, 10),
    currentA: valid(-12.5, 10),
    cellMinV: valid(3.851, 10),
    cellMaxV: valid(3.866, 10),
  };

  function highVoltage(inverter: object, status = {}, cells = {}) {
    const pack = loadPack("ev", { inverter, cells, balancing: null, thermal: null });
    const core = inverterCan.create({
      pack,
      saved: {},
      instanceId: "test",
      startedAt: { packS: 0, unixS: 0 },
    });
    const sent = (envelopes) =>
      (envelopes.find(({ topic }) => topic === "transmit.site-protocols")?.message.frames ?? []).map(
        ({ id, extended, data }) => {
          expect(transmitIds(pack, "site-protocols")).toContain(frameKey(id, extended));
          return `${id.toString(16)} ${hex(data)}`;
        },
      );
    const hear = (topic, message, packS = 10) => sent(core.receive({ topic, message }, { packS, unixS: 0 }));
    function tick(stampS: number, limits = limitsOf(25, 30.5, 400.3, 278.4)) {
      hear("hv", HvState.create({ stampS, ...SEEN, cellMinIndex: 7, cellMaxIndex: 80 }), stampS);
      hear("thermal", ThermalState.create({ stampS, minC: valid(-3.5, 10), maxC: valid(21, 10) }), stampS);
      hear(
        "soc",
        SocState.create({ stampS, socPercent: valid(62.5, 10, 1), healthPercent: valid(90, 10) }),
        stampS,
      );
      const atOnce = hear("supervisor", SupervisorStatus.create({ stampS, limits, ...status }), stampS);
      return [...atOnce, ...sent(core.tick({ packS: stampS, unixS: 0 }))];
    }
    const ask = (id: number, kind: number) =>
      hear("frames.site-protocols", { frames: [{ id, data: Uint8Array.of(kind) }] });
    return { tick, ask };
  }

  it("send BYD's frames big-endian, each at its period, and a stop at once", () => {
    const { tick } = highVoltage({ dialect: "byd-hvs" });
    expect(tick(10)).toEqual([
      "110 0F A3 0A E0 01 31 00 FA",
      "150 18 6A 23 28 02 33 03 84",
      "1d0 0E 78 FF 83 00 D2 03 08",
      "210 00 D2 FF DD 00 00 00 00",
      "190 00 00 03 00 00 00 00 00",
    ]);
    const counts = [11, 12, 13, 14, 15, 16, 17, 18, 19, 20].map((atS) => tick(atS).length);
    expect(counts).toEqual([0, 1, 0, 1, 0, 1, 0, 1, 0, 4]);
    expect(tick(20.2, limitsOf(0, 30.5, 400.3, 278.4))[0]).toBe("110 0F A3 0A E0 01 31 00 00");
  });

  it("give BYD's identity when it is asked for, and bound a flood of requests", () => {
    const { tick, ask } = highVoltage({ dialect: "byd-hvs" });
    tick(10);
    expect([ask(0x151, 0), ask(0x091, 1)]).toEqual([[], []]);
    const [version, , maker, ...pages] = ask(0x151, 1);
    expect([version, maker]).toEqual(["250 03 29 00 66 01 5A 02 09", "2d0 00 42 59 44 00 00 00 00"]);
    const letters = pages.map((page) => Buffer.from(page.slice(7).replaceAll(" ", ""), "hex"));
    expect(Buffer.concat(letters).toString().replaceAll("\0", "")).toBe("Battery-Box Premium HVS");
    expect(Array.from({ length: 100 }, () => ask(0x151, 1)).filter(({ length }) => length > 0)).toHaveLength(
      9,
    );
  });

  it("answer Pylontech's request with offset values at the pack's address, and say nothing unasked", () => {
    const { tick, ask } = highVoltage(
      { dialect: "pylontech-hv" },
      faults(["too-cold-to-charge", "warning"], ["cell-overvoltage", "critical"]),
    );
    expect(tick(10, limitsOf(0, 30.5, 400.3, 278.4))).toEqual([]);
    expect(ask(0x4200, 0).slice(0, 6)).toEqual([
      "4221 A3 0F E0 0A 30 75 FF 73",
      "4281 AA 00 00 00 00 00 00 00",
      "4211 78 0E B3 74 BA 04 3F 5A",
      "4231 1A 0F 0B 0F 50 00 07 00",
      "4241 BA 04 C5 03 00 00 00 00",
      "4251 02 00 00 00 10 00 02 00",
    ]);
  });

  it("lay a pack out as a real Pylontech's frame 0x7320 does", () => {
    const cells = { chemistry: "lfp", inSeries: 45, perModule: 15, capacityAh: 50 };
    const { tick, ask } = highVoltage({ dialect: "pylontech-hv", address: 0 }, {}, cells);
    tick(10);
    expect(ask(0x4200, 2)).toContain("7320 2D 00 03 0F 90 00 32 00");
  });
});
