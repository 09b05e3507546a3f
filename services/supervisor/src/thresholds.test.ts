import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const patient = { limits: { obeyS: 1000, packMinV: 300, packMaxV: 420 } };
const closed = (override = patient) => new Bench(supervisor, override).closed();

describe("thresholds", () => {
  // The code, inputs just inside the limit, just beyond it, the debounce, and what the fault says.
  test.each([
    [
      "cell-full",
      { cellMaxV: 4.21 },
      { cellMaxV: 4.211 },
      0.5,
      "the highest cell (cell 7) is 4.211 V; the limit is 4.21 V",
    ],
    [
      "cell-overvoltage",
      { cellMaxV: 4.25 },
      { cellMaxV: 4.251 },
      0.5,
      "the highest cell (cell 7) is 4.251 V; the limit is 4.25 V",
    ],
    [
      "cell-empty",
      { cellMinV: 2.9 },
      { cellMinV: 2.899 },
      0.5,
      "the lowest cell (cell 3) is 2.899 V; the limit is 2.9 V",
    ],
    ["cell-undervoltage", { cellMinV: 2.6 }, { cellMinV: 2.599 }, 0.5, "is 2.599 V; the limit is 2.6 V"],
    ["cell-dead", { cellMinV: 2 }, { cellMinV: 1.999 }, 0.5, "is 1.999 V; the limit is 2 V"],
    ["cell-spread", { cellMaxV: 4.03 }, { cellMaxV: 4.05 }, 5, "the spread is 0.31 V; the limit is 0.3 V"],
    [
      "pack-overvoltage",
      { packV: 415, boundV: 5 },
      { boundV: 6 },
      0.2,
      "the pack is 421 V; the limit is 420 V",
    ],
    [
      "pack-undervoltage",
      { packV: 305, boundV: 5, currentA: -9 },
      { boundV: 6 },
      0.5,
      "the pack is 299 V; the limit is 300 V",
    ],
    ["pack-undervoltage", { packV: 290 }, { currentA: -9 }, 0.5, "the pack is 290 V"],
    [
      "too-hot-to-charge",
      { maxC: 45 },
      { maxC: 45.1 },
      2,
      "the hottest sensor (cell 11) is 45.1 °C; the limit is 45 °C",
    ],
    ["charge-overtemperature", { maxC: 50, currentA: 9 }, { maxC: 50.1 }, 2, "the limit is 50 °C"],
    ["charge-overtemperature", { maxC: 51, currentA: 1 }, { currentA: 1.1 }, 2, "the limit is 50 °C"],
    [
      "too-cold-to-charge",
      { minC: 0 },
      { minC: -0.1 },
      2,
      "the coldest sensor is -0.1 °C; the limit is 0 °C",
    ],
    ["charge-undertemperature", { minC: -5, currentA: 9 }, { minC: -5.1 }, 2, "the limit is -5 °C"],
    ["charge-undertemperature", { minC: -6, currentA: -9 }, { currentA: 9 }, 2, "the limit is -5 °C"],
    ["too-hot-to-discharge", { maxC: 55 }, { maxC: 55.1 }, 2, "the limit is 55 °C"],
    ["overtemperature", { maxC: 60 }, { maxC: 60.1 }, 2, "the limit is 60 °C"],
    ["too-cold-to-discharge", { minC: -20 }, { minC: -20.1 }, 2, "the limit is -20 °C"],
    ["discharge-undertemperature", { minC: -25, currentA: -9 }, { minC: -25.1 }, 2, "the limit is -25 °C"],
    ["discharge-undertemperature", { minC: -26, currentA: 0 }, { currentA: -9 }, 2, "the limit is -25 °C"],
    [
      "charge-overcurrent",
      { currentA: 165 },
      { currentA: 166 },
      0.5,
      "the current is 166 A; the limit is 165 A",
    ],
    [
      "discharge-overcurrent",
      { currentA: -330 },
      { currentA: -331 },
      0.5,
      "the current is 331 A; the limit is 330 A",
    ],
    ["short-circuit", { currentA: 0 }, { currentA: -601 }, 0.04, "the current is 601 A; the limit is 600 A"],
    ["short-circuit", { currentA: 0 }, { currentA: 601 }, 0.04, "the current is 601 A"],
    ["interlock-open", {}, { interlock: false }, 0.06, "the loop is open"],
    [
      "insulation-low",
      { insulationOhmPerV: 500 },
      { insulationOhmPerV: 499 },
      0.02,
      "the insulation is 499 Ω/V; the limit is 500 Ω/V",
    ],
    ["lease-lapsed", {}, { leaseLapsed: true }, 0.02, "the controller opened by itself"],
    ["bus-off", {}, { bridge: { bus: "down" } }, 0.1, "the interface is down"],
    ["bus-off", {}, { bridge: { bus: "bus-off" } }, 0.1, "the interface is bus-off"],
    [
      "crc-errors",
      { bridge: { crcErrors: 900 } },
      { bridge: { crcErrors: 905 } },
      0.1,
      "5 frames in a second",
    ],
    [
      "counter-errors",
      { bridge: { counterErrors: 4 } },
      { bridge: { counterErrors: 9 } },
      0.1,
      "5 frames in a second",
    ],
    ["measurements-stale", {}, { currentA: undefined }, 0.26, "no fresh current"],
    ["measurements-stale", {}, { packV: undefined }, 0.26, "no fresh pack voltage"],
    ["measurements-stale", {}, { linkV: undefined }, 0.26, "no fresh link voltage"],
    ["cells-stale", {}, { cellMinV: undefined }, 0.52, "no fresh cell voltages"],
    ["cells-stale", {}, { cellMaxV: undefined }, 0.52, "no fresh cell voltages"],
    ["temperatures-stale", {}, { minC: undefined }, 2.52, "no fresh temperatures"],
    ["temperatures-stale", {}, { maxC: undefined }, 2.52, "no fresh temperatures"],
  ])("%s holds off at %j and fires at %j", (code, inside, beyond, afterS, detail) => {
    const bench = closed()
      .set(inside)
      .run(afterS + 1.2);
    expect(bench.faults).not.toContain(code);
    const tookS = bench.set(beyond).timeUntil(() => bench.fault(code));
    expect(tookS).toBeLessThanOrEqual(afterS + (code.endsWith("errors") || code === "bus-off" ? 0.02 : 0));
    expect(tookS).toBeGreaterThanOrEqual(afterS < 2 && afterS !== 0.1 ? afterS - 0.02 : afterS - 0.1);
    expect(bench.fault(code).detail).toContain(detail);
    const isCritical = bench.fault(code).severity === "critical";
    expect(bench.phase === "closed").toBe(!isCritical);
  });

  test.each([
    ["cell-full", "cellMaxV", 4.22, 4.171, 4.169],
    ["cell-overvoltage", "cellMaxV", 4.3, 4.231, 4.229],
    ["cell-empty", "cellMinV", 2.8, 2.999, 3.001],
    ["cell-dead", "cellMinV", 1.9, 2.099, 2.101],
    ["cell-spread", "cellMaxV", 4.1, 4, 3.98],
    ["pack-overvoltage", "packV", 425, 418, 417.8],
    ["too-hot-to-charge", "maxC", 46, 43.1, 43],
    ["too-cold-to-charge", "minC", -1, 1.9, 2],
    ["insulation-low", "insulationOhmPerV", 400, 549, 551],
  ])("%s ends only once %s is well back", (code, input, beyond, between, back) => {
    const bench = closed().set({ [input]: beyond });
    bench.timeUntil(() => bench.fault(code));
    expect(
      bench
        .set({ [input]: between })
        .run(6)
        .fault(code).causePresent,
    ).toBe(true);
    expect(
      bench
        .set({ [input]: back })
        .run(6)
        .fault(code)?.causePresent,
    ).toBeFalsy();
  });

  test.each([
    ["charge", 1, { minC: 5 }, 75],
    ["discharge", -1, { cellMinV: 3.08, cellMaxV: 3.1 }, 150],
  ])("a load that ignores the %s limit is cut off", (direction, sign, derating, limitA) => {
    const bench = closed({})
      .set(derating)
      .run(0.2)
      .set({ currentA: sign * (limitA * 1.1 + 0.9) });
    expect(bench.run(3).faults).toEqual([]);
    bench.set({ currentA: sign * (limitA * 1.1 + 1.1) });
    expect(bench.timeUntil(() => bench.faults.length > 0)).toBe(2);
    expect(bench.fault(`${direction}-limit-ignored`).detail).toBe(
      `${(limitA * 1.1 + 1.1).toFixed(1)} A flows against a limit of ${limitA}.0 A`,
    );
  });

  test("current through open contactors is a fault, even when the feedback says open", () => {
    const bench = new Bench(supervisor).set({ currentA: -2 }).run(3);
    expect(bench.faults).toEqual([]);
    expect(bench.set({ currentA: -2.1 }).timeUntil(() => bench.faults.length > 0)).toBe(0.5);
    expect(bench.fault("current-while-open").detail).toBe("2.1 A flows");
  });

  test("a link that leaves the pack's voltage is a fault", () => {
    const bench = closed();
    bench.linkTimeConstantS = undefined;
    expect(bench.set({ linkV: 324 }).run(1).faults).toEqual([]);
    expect(bench.set({ linkV: 323 }).timeUntil(() => bench.faults.length > 0)).toBe(0.5);
    expect(bench.fault("link-mismatch").detail).toBe("the link is at 323.0 V and the pack at 360.0 V");
  });

  test("a recovery charge is bounded in time, which runs only while the pack is closed", () => {
    const bench = new Bench(supervisor, { limits: { recoveryS: 4 } }).set({ cellMinV: 2.6, cellMaxV: 2.6 });
    expect(bench.closed().run(5).faults).toEqual(["cell-empty"]);
    expect(bench.set({ cellMinV: 2.56 }).timeUntil(() => bench.phase !== "closed")).toBe(4);
    expect(bench.fault("recovery-failed")).toMatchObject({ detail: "it is still at 2.560 V", index: 3 });
    bench.run(0.1).request("clear-faults");
    expect(bench.run(6).faults).toEqual(["cell-empty"]);
  });

  test.each(["negative", "precharge", "positive"])("a welded %s contactor is found", (contactor) => {
    const bench = new Bench(supervisor).run(1);
    bench.stuck = { [contactor]: true };
    expect(bench.timeUntil(() => bench.faults.length > 0)).toBe(0.3);
    expect(bench.fault(`${contactor}-welded`).detail).toBe("it reads closed while commanded open");
  });

  test("contactors that stay closed only until the lease lapses are not taken for welded", () => {
    const bench = closed().set({ currentA: -50 }).run(0.02);
    bench.stuck = { negative: true, positive: true };
    bench.request("stop");
    bench.run(0.8).set({ currentA: 0 }).stuck = {};
    expect(bench.run(2).faults).toEqual(["emergency-stop"]);
  });

  test("a contactor that drops out long after closing is caught within the feedback time", () => {
    const bench = closed().set({ currentA: -50 }).run(0.02);
    bench.request("open");
    bench.stuck = { positive: false };
    expect(bench.timeUntil(() => bench.fault("positive-stuck-open"))).toBe(0.3);
  });

  test("contactors that the controller dropped are not taken for stuck", () => {
    const bench = closed().set({ leaseLapsed: true });
    bench.stuck = { negative: false, positive: false };
    bench.run(1);
    expect(bench.events.flatMap(({ kind, fault }) => (kind === "fault-raised" ? fault.code : []))).toEqual([
      "lease-lapsed",
      "tripped",
    ]);
    expect(bench.faults).toEqual(["lease-lapsed", "tripped"]);
    expect(bench.set({ leaseLapsed: false }).run(0.02).faults).toEqual(["tripped"]);
  });
});
