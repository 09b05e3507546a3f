import { expect, test } from "vitest";
import { StringBench } from "../../../test/support/string-bench.ts";
import { supervisor } from "./index.ts";

// Each string is rated for 150 A in and 300 A out, and its load has 3 s to obey.
const sharing = (currentA) => new StringBench(supervisor).sharing(currentA);
const tripsAfterS = (bench) => bench.timeUntil(() => bench.phase !== "closed", 10);
const carrying = (bench, currentA) => bench.peer("junior", { phase: "closed", currentA }).set({ currentA });

test.each([
  [-300, "discharge-overcurrent"],
  [150, "charge-overcurrent"],
])("when a string drops at %d A each, the others may carry its part for obeyS", (eachA, code) => {
  const bench = carrying(sharing(eachA).peer("senior", { phase: "open" }), 1.5 * eachA);
  expect(tripsAfterS(bench)).toBeCloseTo(3.5, 1);
  expect(bench.faults).toEqual([code]);
});

test("the last word of a string that has fallen silent soon stops counting as load", () => {
  expect(tripsAfterS(carrying(sharing(-300).peer("senior", undefined), -450))).toBeGreaterThan(3);
});

test.each([
  [-490, 3.5],
  [-505, 0.5],
])("%d A on each of two strings trips after %d s, as three were rated for 990 A", (currentA, afterS) => {
  expect(tripsAfterS(carrying(sharing(-300).peer("senior", { phase: "open" }), currentA))).toBeCloseTo(
    afterS,
    1,
  );
});

test("a string that left long ago, or none at all, excuses nothing", () => {
  const late = sharing(-100).peer("senior", { phase: "open" }).run(6.1);
  expect(tripsAfterS(carrying(late, -450))).toBeCloseTo(0.5, 1);
  expect(tripsAfterS(new StringBench(supervisor).closed().set({ currentA: -340 }))).toBeCloseTo(0.5, 1);
});

test("the time that was used comes back at a quarter of the rate", () => {
  const bench = sharing(-200).set({ currentA: -400 }).run(2).set({ currentA: -200 }).run(4);
  expect(tripsAfterS(bench.set({ currentA: -400 }))).toBeCloseTo(2.5, 1);
});

test.each([
  [-40, Infinity],
  [-38.2, Infinity],
  [-37, 3],
  [100, 3],
])("79 A into a full string, with %d A in each other one, trips after %d s", (othersA, afterS) => {
  const bench = sharing(othersA).set({ currentA: 0, cellMaxV: 4.18 }).run(0.2).set({ currentA: 79 });
  expect(bench.status.limits.charge.currentA).toBe(0);
  expect(Math.round(tripsAfterS(bench))).toBe(afterS);
});

test("a string within its limit is not blamed for the others' load", () => {
  expect(tripsAfterS(sharing(-300).set({ currentA: -250 }))).toBe(Infinity);
});

test("circulating current does not ignore a restriction", () => {
  const bench = sharing(25).set({ currentA: -50 });
  bench.request("restrict", { restriction: { dischargeCurrentA: 0, durationS: 60, name: "", holder: "" } });
  expect(bench.run(4).faults).toEqual([]);
  expect(carrying(bench, -50).run(4).faults).toEqual(["restriction-ignored"]);
});

test("a string's limits do not ramp", () => {
  const { commands } = new StringBench(supervisor).closed();
  expect(commands.find(({ phase }) => phase === "closed").limits.discharge).toEqual({
    currentA: 300,
    reason: "rating",
  });
});
