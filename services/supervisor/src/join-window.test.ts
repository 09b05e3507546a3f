import { describe, expect, test } from "vitest";
import { StringBench } from "../../../test/support/string-bench.ts";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

// The pack is at 360 V, and half its resistance is 38.4 mΩ. It is rated for 150 A in and 300 A out.
function besideCharger(linkV, override = {}, inputs = {}) {
  const bench = new Bench(supervisor, override).set({ linkV, maxC: 25, ...inputs });
  bench.linkTimeConstantS = undefined;
  return bench.run(1.2);
}

function closing(bench) {
  const outcome = bench.request("close");
  bench.timeUntil(outcome, 8);
  return outcome();
}

const edges = ({ status: { joinWait } }) =>
  [joinWait.linkMinV, joinWait.linkMaxV].map((v) => Number(v.toFixed(2)));

describe("a lone pack", () => {
  test.each([348.6, 360, 365.7])("closes onto a link that is held at %d V", (linkV) => {
    expect(closing(besideCharger(linkV))).toBe("done: the contactors are closed");
  });

  test.each([343.8, 348.4, 365.9])(
    "waits beside %d V for as long as the request lasts, and says why",
    (linkV) => {
      const bench = besideCharger(linkV);
      const reason = `the link is at ${linkV.toFixed(2)} V, and must come to between 348.48 and 365.76 V`;
      expect(closing(bench)).toBe(`expired: ${reason}`);
      expect(bench.nowS).toBeCloseTo(6.2, 1);
      expect(bench.commands.some(({ contactors }) => contactors.positive)).toBe(false);
      expect(bench.run(0.3).status).toMatchObject({
        phase: "open",
        faults: [],
        trips: 0,
        heldOpen: false,
        joinWait: { reason },
        lastOpening: { trip: false, reason, faultCode: "" },
      });
    },
  );

  test("gives the link the time to move, and closes when the charger comes to it in time", () => {
    const bench = besideCharger(344);
    const outcome = bench.request("close");
    bench.timeUntil(() => bench.phase === "precharging");
    expect(bench.timeUntil(() => bench.phase === "resting")).toBeCloseTo(0.58, 1);
    expect(bench.run(3.5).phase).toBe("resting");
    bench.set({ linkV: 355 }).run(0.5);
    expect([outcome(), bench.status.joinWait]).toEqual(["done: the contactors are closed", undefined]);
  });

  test("a later request keeps it waiting", () => {
    const bench = besideCharger(344);
    const first = bench.request("close");
    bench.run(3).request("close");
    expect([bench.run(4).phase, first()]).toEqual(["resting", ""]);
  });

  test("closes onto a capacitor at the same voltage, once that has come half way", () => {
    const bench = new Bench(supervisor, { contactors: { joinSurgeA: 10 } }).set({ linkV: 344 }).run(1.2);
    bench.request("close");
    bench.timeUntil(() => bench.phase === "closing-positive");
    expect(bench.inputs.linkV).toBeCloseTo(352.5, 0);
  });

  test("tries the link again on a new request, and forgets a link that has drained", () => {
    const bench = besideCharger(344);
    closing(bench);
    expect(bench.set({ linkV: 181 }).run(0.3).status.joinWait).toBeDefined();
    expect(bench.set({ linkV: 179 }).run(0.3).status.joinWait).toBeUndefined();
    closing(bench.set({ linkV: 344 }));
    bench.linkTimeConstantS = 0.2;
    expect(closing(bench)).toBe("done: the contactors are closed");
  });

  test("with autoClose, it joins whenever the link comes", () => {
    const bench = besideCharger(344, { contactors: { autoClose: { afterS: 1 } } }).run(20);
    expect(bench.events.filter(({ phase }) => phase === "precharging")).toHaveLength(1);
    expect(bench.set({ linkV: 358 }).run(2).phase).toBe("closed");
  });

  test.each([
    ["a stated surge", { contactors: { joinSurgeA: 100 } }, {}, [356.16, 363.84]],
    [
      "a stated surge, less the sensors' error",
      { contactors: { joinSurgeA: 100 } },
      { boundV: 1 },
      [358.16, 361.84],
    ],
    ["the ratings, at least the sensors' error", {}, { boundV: 4 }, [348.48, 368]],
    ["the ratings, at least half a percent", { cells: { resistanceOhm: 1e-4 } }, {}, [358.2, 361.8]],
    ["warm cells", {}, { minC: 34, maxC: 35 }, [350.57, 364.72]],
    ["cold cells, as if they were not", {}, { minC: 14, maxC: 15 }, [348.48, 365.76]],
  ])("its window follows from %s", (_what, override, inputs, expected) => {
    const bench = besideCharger(344, override, inputs);
    closing(bench);
    expect(edges(bench.run(0.3))).toEqual(expected);
  });

  test("says so when its sensors are too coarse for the stated surge", () => {
    const bench = besideCharger(359, { contactors: { joinSurgeA: 100 } }, { boundV: 2 });
    expect(closing(bench)).toBe("expired: the voltage sensors' error of 4.00 V leaves no window to join in");
  });
});

describe("a string of a bank", () => {
  function beside(linkV, senior, junior = { phase: "open" }, inputs = {}) {
    const bench = new StringBench(supervisor).set({ linkV, maxC: 25, ...inputs });
    bench.linkTimeConstantS = undefined;
    return bench
      .peer("senior", { phase: "closed", voltageV: linkV, ...senior })
      .peer("junior", junior)
      .run(1.2);
  }

  test("its window follows from the smallest rating and from the resistance of the strings on the link", () => {
    expect(edges(beside(300, {}))).toEqual([348.48, 371.52]);
    expect(edges(beside(300, {}, { phase: "monitoring" }))).toEqual([351.36, 368.64]);
    expect(edges(beside(300, { phase: "opening" }, undefined, { boundV: 1 }))).toEqual([350.48, 369.52]);
  });

  test.each([
    [348, {}, "the link is at 348.00 V, and must come to between 348.48 and 371.52 V"],
    [360, { voltageV: 372 }, "the link is at 372.00 V, and must come to between 348.48 and 371.52 V"],
    [360, { currentA: -76 }, "the link carries 76 A, and must fall to 75 A"],
  ])("at %d V beside %o, it moves no contactor", (linkV, senior, reason) => {
    const bench = beside(linkV, senior);
    expect(closing(bench)).toBe(`expired: ${reason}`);
    expect(bench.commands.some(({ contactors }) => contactors.negative)).toBe(false);
  });

  test.each([
    [{ currentA: 75 }, undefined],
    [{ currentA: -70 }, { phase: "closed", currentA: -70 }],
    [{ currentA: 200 }, { phase: "closed", currentA: -200 }],
    [{ voltageV: undefined }, undefined],
  ])("it joins beside %o and %o", (senior, junior) => {
    expect(closing(beside(352, senior, junior))).toBe("done: the contactors are closed");
  });

  test("a link that leaves the window during the precharge ends the attempt at once", () => {
    const bench = beside(360, {});
    bench.request("close");
    bench.timeUntil(() => bench.phase === "precharging");
    expect(bench.set({ linkV: 346 }).timeUntil(() => bench.phase !== "precharging")).toBeLessThan(0.2);
    expect(bench.phase).toBe("resting");
    bench.set({ linkV: 360 }).peer("senior", { phase: "closed", deaf: true });
    expect(bench.run(4).phase).toBe("resting");
    expect(bench.peer("senior", { phase: "closed" }).run(0.5).phase).toBe("closed");
  });
});
