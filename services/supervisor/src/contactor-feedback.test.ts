import { describe, expect, test } from "vitest";
import { DeviceBench } from "../../../test/support/device-bench.ts";
import { supervisor } from "./index.ts";

const MAINS = "negative+positive";
const CLOSING = ["negative+precharge", "negative+precharge+positive", MAINS];

function booted(driver, override = {}) {
  const bench = new DeviceBench(supervisor, driver, override);
  bench.inputs.bridge.simulated = true;
  return bench.run(1.2);
}

function closed(driver) {
  const bench = booted(driver);
  const outcome = bench.request("close");
  bench.run(2);
  expect(outcome()).toBe("done: the contactors are closed");
  return bench;
}

describe("before a precharge", () => {
  test.each([
    ["native", ["negative"]],
    ["relays-with-inputs", ["negative"]],
    ["relays", ["precharge", "negative"]],
    ["sbox", ["precharge"]],
  ])("%s closes %s alone", (driver, alone) => {
    const bench = closed(driver);
    expect([bench.states, bench.faults]).toEqual([["", ...alone, ...CLOSING], []]);
  });

  test.each([
    ["sbox", "negative", "precharge"],
    ["relays", "negative", "precharge"],
    ["relays", "positive", "negative"],
    ["relays", "precharge", "negative"],
  ])("%s finds a welded %s with only the %s commanded", (driver, weld, alone) => {
    const bench = booted(driver);
    bench.welded = { [weld]: true };
    const outcome = bench.request("close");
    bench.run(1);
    expect(outcome()).toMatch(`failed: fault ${weld}-welded: the link rose to`);
    expect(outcome()).toMatch(`V with only the ${alone} commanded`);
    expect(bench.states.slice(-2)).toEqual([alone, ""]);
  });

  test("a welded negative is found behind a large link, which has hardly risen", () => {
    const bench = booted("sbox", { contactors: { linkCapacitanceF: 0.1 } });
    bench.linkTimeConstantS = 10;
    bench.welded = { negative: true };
    bench.request("close");
    expect(bench.run(0.4).faults).toEqual(["negative-welded"]);
    expect(bench.inputs.linkV).toBeLessThan(18);
  });

  test("a current sensor's noise is no weld while the link is still charged", () => {
    const bench = booted("sbox");
    bench.linkTimeConstantS = undefined;
    bench.set({ linkV: 330 }).run(0.1).request("close");
    bench.set({ currentA: -0.5 });
    expect(bench.timeUntil(() => bench.phase === "precharging", 1)).toBeLessThan(0.3);
  });

  test("each try onto a welded negative counts against the resistor's heat", () => {
    const bench = booted("sbox", { contactors: { prechargeCoolS: 1000 } });
    bench.welded = { negative: true };
    const outcomes = [1, 2, 3, 4, 5, 6, 7].map(() => {
      bench.set({ linkV: 0 }).request("clear-faults");
      const outcome = bench.request("close");
      bench.run(6);
      return outcome();
    });
    expect(outcomes[0]).toMatch("negative-welded");
    expect(outcomes[6]).toMatch("expired: the precharge resistor must cool");
  });

  test("nothing closes until every device is set up, and after five seconds that is a warning", () => {
    const bench = booted("relays");
    const unreadyDevices = ["a: no answer", "b: wrong"];
    bench.set({ bridge: { unreadyDevices } }).run(0.2);
    const outcome = bench.request("close");
    expect(bench.timeUntil(() => bench.faults.length > 0)).toBeCloseTo(4.9, 0);
    expect(bench.fault("device-not-set-up")).toMatchObject({
      severity: "warning",
      detail: "a: no answer; b: wrong",
    });
    expect([bench.run(0.5).states, outcome()]).toEqual([
      [""],
      "expired: a device is not set up: a: no answer",
    ]);
  });
});

describe("a contactor without an auxiliary contact", () => {
  test.each([0.1, 0.3])("is given %s s to move", (switchS) => {
    const bench = booted("sbox", { contactors: { switchS } });
    bench.request("close");
    bench.timeUntil(() => bench.phase === "closing-positive");
    const tookS = bench.timeUntil(() => bench.phase === "closed");
    expect(tookS).toBeGreaterThanOrEqual(switchS);
    expect(tookS).toBeLessThan(switchS + 0.07);
  });

  test("is not reported as feedback", () => {
    expect(closed("sbox").status.feedback).toBeUndefined();
    expect(closed("relays").status.feedback).toBeUndefined();
    expect(closed("relays-with-inputs").status.feedback).toEqual({
      negative: true,
      precharge: false,
      positive: true,
    });
  });

  test("that fails to close is found by the link", () => {
    const bench = booted("sbox");
    bench.welded = { positive: false };
    bench.request("close");
    bench.run(12);
    expect([bench.faults, bench.phase]).toEqual([["link-mismatch"], "open"]);
  });
});

describe("a closed pack opens", () => {
  test.each(["sbox", "relays", "relays-with-inputs"])("when %s falls silent", (driver) => {
    const bench = closed(driver);
    bench.isHeard = false;
    expect(bench.timeUntil(() => bench.phase === "open")).toBeLessThanOrEqual(0.3);
    expect(bench.fault("controller-stale").detail).toBe("no fresh contactor feedback");
  });

  test("when a module's inputs stop, though its heartbeat goes on", () => {
    const bench = closed("relays-with-inputs");
    bench.sendsInputs = false;
    expect(bench.run(0.4).faults).toEqual(["controller-stale", "tripped"]);
    expect(bench.status.feedback).toBeUndefined();
  });

  test("when a module leaves operation, and its last inputs are then no weld", () => {
    const bench = closed("relays-with-inputs");
    bench.isOperational = false;
    expect([bench.run(0.1).phase, bench.run(3).faults]).toEqual(["open", ["lease-lapsed", "tripped"]]);
    bench.isOperational = true;
    expect(bench.run(1).faults).toEqual(["tripped"]);
  });

  test.each([
    ["sbox", "open"],
    ["relays", "open"],
    ["native", "closed"],
  ])("when the bridge reports a lapse, unless the device would say so itself: %s is %s", (driver, phase) => {
    const bench = closed(driver);
    bench.inputs.bridge.leaseLapsed = true;
    expect(bench.run(0.2).phase).toBe(phase);
  });

  test("when a module's interlock opens", () => {
    expect(closed("relays-with-inputs").set({ interlock: false }).run(0.2).faults).toEqual([
      "interlock-open",
    ]);
  });

  test.each([
    ["sensors-disagree", "open", true],
    ["second-sensor-lost", "closed", false],
  ])("or not, on %s", (code, phase, latched) => {
    const bench = closed("relays")
      .set({ findings: [{ code, detail: "seen" }] })
      .run(0.2);
    expect([bench.phase, bench.fault(code).latched]).toEqual([phase, latched]);
  });
});

describe("a pack whose own BMS watches its cells", () => {
  const override = {
    devices: [
      { profile: "native", gives: ["packVoltage", "linkVoltage", "current", "contactors"] },
      { profile: "nissan-leaf", interface: "can1", gives: ["interlock"] },
    ],
    thermal: { sensors: "digital", ntc: null },
  };
  const STATUS = "1DB#0000000800000000";
  // 50 kW either way, and 50 kW from a charger.
  const LIMITS = "1DC#320C896000000000";

  function withBms(...texts) {
    const bench = new DeviceBench(supervisor, "native", override);
    bench.set({ cellMinV: undefined, cellMaxV: undefined, minC: undefined, maxC: undefined });
    bench.otherFrames = texts;
    return bench.run(1.2);
  }

  test("closes on its limits, without cells or temperatures, and misses neither", () => {
    const bench = withBms(STATUS, LIMITS);
    bench.request("close");
    expect([bench.run(32).phase, bench.faults]).toEqual(["closed", []]);
    expect(bench.status.limits.discharge).toEqual({ currentA: 50_000 / 360, reason: "pack-limit" });
  });

  test("does not close without them", () => {
    const bench = withBms(STATUS);
    const outcome = bench.request("close");
    bench.run(5.2);
    expect(outcome()).toBe("expired: there is no fresh limit from the pack's own BMS");
  });

  test("does not close without the interlock, and misses it", () => {
    const bench = withBms(LIMITS).run(30);
    expect(bench.fault("data-missing").detail).toMatch(/^no .*interlock$/);
  });

  test("opens when they stop", () => {
    const bench = withBms(STATUS, LIMITS);
    bench.request("close");
    bench.run(2).otherFrames = [STATUS];
    expect([bench.run(0.4).phase, bench.fault("pack-bms-lost").detail]).toEqual([
      "open",
      "no fresh ChargerPower",
    ]);
  });

  test("opens when the interlock can no longer be read", () => {
    const bench = withBms(STATUS, LIMITS);
    bench.request("close");
    bench.run(2).otherFrames = [LIMITS];
    expect(bench.run(0.2).phase).toBe("closed");
    expect([bench.run(0.2).phase, bench.fault("controller-stale").detail]).toEqual([
      "open",
      "no fresh state of the interlock",
    ]);
  });
});
