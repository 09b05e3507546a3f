import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { withStall } from "./diagnoses/stall.ts";
import { supervisor } from "./index.ts";
import { StallWatch } from "./stalls.ts";

describe("the watch", () => {
  // A tick is due every second, and a stall is kept for 11 s.
  function watchAfter(...runsS) {
    const watch = new StallWatch({ commandS: 1, leaseS: 3, staleS: { fast: 2, cells: 5 } }, 0);
    for (const runS of runsS) watch.note(...[runS].flat());
    return watch;
  }
  const ticks = (fromS, toS) => Array.from({ length: toS - fromS + 1 }, (_, at) => fromS + at);
  const spans = ({ stalls }) => stalls.map(({ fromS, toS }) => `${fromS}-${toS}`).join();

  test.each([
    ["ticks on time", [1, 2, 3], ""],
    ["a timer's jitter", [1, 2.25], ""],
    ["a tick half a period late", [1, 2.5], "2-2.5"],
    ["two late ticks", [1, 4, 5, 8], "2-4,6-8"],
    ["a heartbeat that is one period late", [1, [2, 0]], ""],
    ["a bridge that stays silent", [1, [2, 0], [3, 0], [4, 0]], "2-4"],
    ["a late tick, and then a silent bridge", [3, [4, 1]], "1-4"],
    ["a silence that spans two late ticks", [3, 4, 7, [8, 0]], "1-8"],
    ["an old stall", [3, ...ticks(4, 11), 13.5], "1-3,12-13.5"],
    ["a stall that is too old to matter", [3, ...ticks(4, 11), 14], "12-14"],
  ])("after %s", (_name, runsS, expected) => {
    expect(spans(watchAfter(...runsS))).toBe(expected);
  });

  test("catches up for one period, and only after a whole tick of its own was missed", () => {
    expect([3.5, 4].map((nowS) => watchAfter(3).isCatchingUp(nowS))).toEqual([true, false]);
    expect(watchAfter(5, 6, 8).isCatchingUp(8)).toBe(false);
    expect(watchAfter(1, 3).isCatchingUp(3)).toBe(false);
    expect(watchAfter(1, 2, [3, 0]).isCatchingUp(3)).toBe(false);
  });

  test("catches up again only after a judgement", () => {
    const watch = watchAfter(3, 6);
    expect(watch.isCatchingUp(6)).toBe(false);
    watch.judged();
    watch.note(9);
    expect(watch.isCatchingUp(9)).toBe(true);
  });
});

describe("a symptom with a limit of 3 s, judged at 20 s", () => {
  const FRESH = { fast: 20, current: 20, cells: 20, temperatures: 20, controller: 20, clock: 20 };
  function raised(code, stampS, stalls, { isActive = false, isPresent = true } = {}) {
    const symptom = { code, detectS: () => 3, check: () => isPresent && { detail: "its own" } };
    const measurements = {
      nowS: 20,
      stampS: { ...FRESH, ...stampS },
      stalls: stalls.map(([fromS, toS]) => ({ fromS, toS })),
    };
    return withStall([symptom])
      .filter((diagnosis) => diagnosis.check(measurements, isActive))
      .map((diagnosis) => diagnosis.code);
  }

  test.each([
    ["measurements-stale", "fast"],
    ["measurements-stale", "current"],
    ["cells-stale", "cells"],
    ["temperatures-stale", "temperatures"],
    ["controller-stale", "controller"],
    ["lease-lapsed", "clock"],
  ])("%s is put down to a stall that began while %s was fresh", (code, stamp) => {
    expect(raised(code, { [stamp]: 15 }, [[18, 20]])).toEqual(["gateway-stalled"]);
    expect(raised(code, { [stamp]: 14.5 }, [[18, 20]])).toEqual([code]);
  });

  test.each([
    ["a third of the limit", [16, 17], "gateway-stalled"],
    ["too short", [16, 16.75], "cells-stale"],
    ["just recent enough", [15, 16.5], "gateway-stalled"],
    ["too long ago", [15, 16.25], "cells-stale"],
  ])("with a stall that is %s", (_name, stall, code) => {
    expect(raised("cells-stale", { cells: 15 }, [stall])).toEqual([code]);
  });

  test("a stall raises nothing by itself, ends no fault, and excuses no other kind", () => {
    expect(raised("cells-stale", {}, [[18, 20]], { isPresent: false })).toEqual([]);
    expect(raised("cells-stale", {}, [[18, 20]], { isActive: true })).toContain("cells-stale");
    expect(raised("bus-down", {}, [[18, 20]])).toEqual(["bus-down"]);
  });
});

test("a pack that hears neither its bridge nor its sensors opens at once, and names the stall", () => {
  const bench = new Bench(supervisor).closed().set({ currentA: -100 }).run(0.1);
  bench.silent.add("bridge").add("hv");
  expect(bench.timeUntil(() => bench.phase === "open")).toBeLessThanOrEqual(0.3);
  expect(bench.faults).not.toContain("measurements-stale");
  expect(bench.fault("gateway-stalled")).toMatchObject({
    severity: "critical",
    detail: expect.stringMatching(/^the safety path was held up for 0\.[123] s$/),
  });
});
