import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const booted = (override = {}, inputs = {}) => new Bench(supervisor, override).set(inputs).run(1.2);
const attempts = (bench) => bench.events.filter(({ phase }) => phase === "precharging").length;

/** Stops at the start of a phase, with the link and the current in the test's hands. */
function reaching(phase, inputs = {}, override = {}) {
  const bench = booted(override, inputs);
  bench.linkTimeConstantS = undefined;
  bench.request("close");
  bench.timeUntil(() => bench.phase === phase);
  return bench;
}

describe("a link that does not rise", () => {
  test.each([
    [0, 0, -3.6, 0.14, "link-shorted"],
    [0, 0, -1.81, 0.14, "link-shorted"],
    [0, 0, -1.79, 0.14, "precharge-too-slow"],
    [0, 100, -2.6, 0.48, "link-shorted"],
    [36, 36, -3.2, 0.14, "link-shorted"],
    [37, 37, -3.2, 0.14, "link-held"],
    [-100, -100, -4.6, 0.14, "link-held"],
    [100, 118, -2.4, 0.18, "link-held"],
    [100, 119, -2.4, 0.18, "link-shorted"],
    [300, 0, -3.6, 0.14, "link-shorted"],
    [300, 300, -0.6, 0.42, "link-held"],
    [330, 330, -0.3, 1.5, "link-held"],
    [400, 400, 0.4, 0.98, "link-held"],
    [360, 360, -3.6, 0.3, "link-shorted"],
    [360, 360, -5, 0.3, "link-shorted"],
  ])(
    "from %d V, staying at %d V with %d A, is given up after %d s as %s",
    (fromV, linkV, currentA, afterS, code) => {
      const bench = reaching("precharging", { linkV: fromV }).set({ linkV, currentA });
      expect(bench.timeUntil(() => bench.phase !== "precharging")).toBe(afterS);
      expect([bench.phase, bench.faults]).toEqual(["open", [code]]);
    },
  );

  test("says so when no current flowed", () => {
    expect(reaching("precharging").run(0.2).fault("precharge-too-slow").detail).toBe(
      "the link was at 0.0 of 360.0 V after 0.14 s, with no current",
    );
  });

  test.each([
    [-1.81, "open"],
    [-1.79, "precharging"],
  ])("is judged by a current of %d A while the feedback lags: %s", (currentA, phase) => {
    const bench = reaching("precharging").set({ currentA });
    bench.stuck = { precharge: false };
    expect(bench.run(0.2).phase).toBe(phase);
  });

  test("is not hidden by a stuck link sensor after the current sensor has read wild", () => {
    const bench = booted().set({ linkV: 360, currentA: -200 }).run(0.2).set({ currentA: 0 }).run(1.1);
    bench.linkTimeConstantS = undefined;
    bench.request("close");
    bench.timeUntil(() => bench.phase === "precharging");
    // Whatever is left of the wild reading, one of these currents would cancel it.
    for (let currentA = -0.4; currentA > -3.6 && bench.phase === "precharging"; currentA -= 0.4)
      bench.set({ currentA }).run(0.06);
    expect([bench.run(0.2).phase, bench.faults]).toEqual(["open", ["link-shorted"]]);
  });

  test("is given longer when its time constant is long", () => {
    const bench = reaching("precharging", {}, { contactors: { linkCapacitanceF: 0.0198 } }).set({
      currentA: -3.6,
    });
    expect(bench.timeUntil(() => bench.phase !== "precharging")).toBe(1.04);
  });

  test("is not one whose samples waited in a backlog", () => {
    const bench = booted();
    bench.request("close");
    bench.timeUntil(() => bench.phase === "precharging");
    bench.cluster.pause("supervisor");
    bench.run(0.24).cluster.resume("supervisor");
    expect([bench.run(1).phase, bench.faults]).toEqual(["closed", []]);
  });

  test("must be behind in three samples in a row", () => {
    const bench = reaching("precharging").set({ linkV: 300, currentA: -0.6 }).run(0.2);
    for (const linkV of [0, 0, 300, 0, 0]) bench.set({ linkV }).run(0.02);
    expect(bench.phase).toBe("precharging");
    expect(bench.run(0.02).phase).toBe("open");
  });

  test.each([0.1, 0.14, 0.29, 0.4])(
    "is not one with a time constant of %d s in place of 0.2 s",
    (linkTimeConstantS) => {
      const bench = Object.assign(new Bench(supervisor), { linkTimeConstantS });
      expect([bench.closed().faults, attempts(bench)]).toEqual([[], 1]);
    },
  );
});

describe("the resistor", () => {
  const SMALL = { contactors: { prechargeHeatJ: 700 } };
  const COOLING = /^expired: the precharge resistor must cool for (\d+) s more$/;

  function shortedTwice() {
    const bench = Object.assign(booted(SMALL), { linkLoadOhm: 0.01 });
    for (let count = 0; count < 2; count++) {
      bench.timeUntil(bench.request("close"));
      bench.run(0.1).request("clear-faults");
    }
    return bench;
  }

  function coolingS(bench) {
    const outcome = bench.run(3.1).request("close", { ttlS: 0.01 });
    bench.run(0.02);
    return Number(COOLING.exec(outcome())?.[1] ?? 0);
  }

  test("takes no attempt until it has room for a whole one", () => {
    const bench = shortedTwice();
    // The budget of 700 J must have room for three times the 130 J of a sound attempt.
    expect(coolingS(bench)).toBe(5);
    bench.linkLoadOhm = Number.POSITIVE_INFINITY;
    bench.request("close", { ttlS: 20 });
    expect(bench.timeUntil(() => bench.phase !== "open")).toBeCloseTo(4.6, 0);
  });

  test.each([
    [0, 5],
    [3, 2],
    [3600, 0],
    [-3600, 5],
  ])("keeps its heat over a restart %d s later by the wall clock", (laterS, waitS) => {
    const bench = shortedTwice();
    bench.cluster.stepWallClock(laterS);
    bench.cluster.start("supervisor");
    expect(coolingS(bench)).toBe(waitS);
  });

  test("counts an attempt that a crash cut short in full", () => {
    const bench = reaching("precharging", {}, SMALL);
    bench.cluster.start("supervisor");
    expect(coolingS(bench)).toBe(11);
  });

  test("counts attempts that are given up before they can be judged", () => {
    const bench = Object.assign(booted(), { linkLoadOhm: 0.01 });
    while (bench.nowS < 60) {
      bench.request("close");
      if (bench.timeUntil(() => bench.phase === "precharging", 5) < 5) bench.run(0.1).request("open");
    }
    expect([bench.faults, attempts(bench)]).toEqual([[], 11]);
  });

  test("with a small budget cuts an attempt short, and is not tried again while it is hot", () => {
    const bench = reaching("precharging", {}, { contactors: { prechargeHeatJ: 400 } });
    expect(bench.set({ linkV: 190, currentA: -1.7 }).timeUntil(() => bench.phase !== "precharging")).toBe(
      1.04,
    );
    expect(bench.fault("precharge-too-slow").detail).toMatch(/on attempt 1$/);
  });

  test.each([
    [{ linkV: 100, currentA: -2.6 }, 0.42, "link-shorted"],
    [{ linkV: 0, currentA: 0 }, 0.22, "precharge-too-slow"],
    [{ linkV: 360, currentA: -3.6 }, 0.22, "link-shorted"],
    [{ linkV: 360, currentA: 0 }, 0.9, "positive-stuck-open"],
    [{ linkV: 360, currentA: -5.5 }, 0.9, "positive-stuck-open"],
  ])("is watched until the positive closes: %j ends after %d s as %s", (inputs, afterS, code) => {
    const bench = Object.assign(booted(), { stuck: { positive: false } });
    bench.request("close");
    bench.timeUntil(() => bench.phase === "closing-positive");
    bench.set(inputs).linkTimeConstantS = undefined;
    expect(bench.timeUntil(() => bench.phase !== "closing-positive")).toBeCloseTo(afterS, 1);
    expect([bench.phase, bench.faults]).toEqual(["open", [code]]);
  });

  test("gets three slow attempts in all, however many requests they take", () => {
    const bench = Object.assign(booted(), { linkLoadOhm: 500 });
    for (let count = 0; count < 3; count++) {
      bench.request("close");
      bench.run(2).request("open");
      expect(bench.phase).toBe("open");
      bench.run(3);
    }
    expect([bench.faults, attempts(bench)]).toEqual([["precharge-too-slow"], 3]);
  });
});

describe("with only the negative commanded", () => {
  test.each([
    [0, 360, 0, ["positive-welded"]],
    [0, 271, 0, ["positive-welded"]],
    [0, 270, 0, []],
    [323, 360, 0, ["positive-welded"]],
    [324, 360, 0, []],
    [400, 360, 0, []],
    [0, 100, -1.31, ["precharge-welded"]],
    [0, 100, -1.3, []],
    [0, 18, -3.4, []],
    [0, 19, -3.4, ["precharge-welded"]],
    [325, 345, -0.17, []],
  ])("a link that goes from %d V to %d V with %d A raises %j", (fromV, linkV, currentA, faults) => {
    const bench = reaching("closing-negative", { linkV: fromV }).set({ linkV, currentA });
    bench.timeUntil(() => bench.phase !== "closing-negative");
    expect([bench.phase, bench.faults]).toEqual([faults.length > 0 ? "open" : "precharging", faults]);
  });

  test("a jump that comes after the feedback is still seen, and latches", () => {
    const bench = reaching("closing-negative").run(0.06).set({ linkV: 360 }).run(1);
    expect(bench.status.faults).toMatchObject([
      { latched: true, detail: "the link rose to 360.0 V with only the negative commanded" },
    ]);
  });

  test("a recorded precharge that began without this wait is no weld", () => {
    const bench = Object.assign(reaching("closing-negative"), {
      linkTimeConstantS: 0.2,
      stuck: { precharge: true },
    });
    bench.run(0.2).stuck = {};
    expect([bench.run(1).phase, bench.faults]).toEqual(["closed", []]);
  });

  test("one wild sample is no weld", () => {
    const bench = reaching("closing-negative").run(0.04).set({ linkV: 360 }).run(0.02).set({ linkV: 0 });
    expect([bench.run(0.04).phase, bench.faults]).toEqual(["precharging", []]);
  });
});
