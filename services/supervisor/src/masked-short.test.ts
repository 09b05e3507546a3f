import { expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

// The contactors break 500 A, the fuse gets 3 s, and the cells have 0.1 Ω in all.
const closed = (currentA = 0) =>
  new Bench(supervisor, { cells: { resistanceOhm: 0.1 / 96 } }).closed().set({ currentA }).run(0.1);
const opensAfterS = (bench) => bench.timeUntil(() => bench.phase === "open");

test.each([
  ["a short", 0, { currentA: -2000, packV: 290 }],
  ["a short just above the rating", 0, { currentA: -1751, packV: 310 }],
  ["a short on top of a load", -200, { currentA: -1751, packV: 330 }],
  ["a short across warm cells", 0, { currentA: -2000, packV: 357 }],
  ["a short that takes the voltage away", 0, { currentA: -9000, packV: undefined }],
  ["a surge into the pack", 0, { currentA: -600, packV: 420 }],
])("%s gets the whole wait for the fuse after a false one", (_name, loadA, short) => {
  const bench = closed(loadA).set({ currentA: loadA - 1250 });
  const afterS = opensAfterS(bench.run(2).set(short));
  expect(afterS).toBeGreaterThanOrEqual(3);
  expect(afterS).toBeLessThan(3.35);
});

test("the short is found when its current arrives a sample before its voltage", () => {
  const bench = closed().set({ currentA: -1250 }).run(2).set({ currentA: -2000 }).run(0.02);
  expect(opensAfterS(bench.set({ packV: 290 }))).toBeCloseTo(3.03, 1);
});

test.each([
  ["a false short grows", { currentA: -1250 }, { currentA: -3000, packV: 358 }],
  ["a load joins a false short", { currentA: -1250 }, { currentA: -1750, packV: 310 }],
  ["a real short grows", { currentA: -750, packV: 290 }, { currentA: -3000, packV: 100 }],
  ["a real short weakens", { currentA: -3000, packV: 100 }, { currentA: -750, packV: 290 }],
])("the wait is not prolonged when %s", (_name, first, second) => {
  expect(opensAfterS(closed().set(first).run(2).set(second))).toBeCloseTo(1.07, 1);
});

test("a current that creeps over the rating is no false short", () => {
  const bench = new Bench(supervisor, { limits: { dischargeCurrentA: 900 } }).closed();
  bench.set({ currentA: -495 }).run(0.1).set({ currentA: -505 }).request("open");
  expect(opensAfterS(bench.run(0.5).set({ currentA: -800, packV: 330 }))).toBeCloseTo(2.53, 1);
});

test("sensors that show one new short after another cannot hold the contactors for over two waits", () => {
  const bench = closed();
  const fromS = bench.nowS;
  bench.set({ currentA: -1250 }).run(2.9);
  while (bench.phase !== "open" && bench.nowS < fromS + 20)
    bench.set({ currentA: -3000, packV: 200 }).run(0.1).set({ currentA: -1250, packV: 360 }).run(0.1);
  expect(bench.nowS - fromS).toBeCloseTo(6.1, 1);
});
