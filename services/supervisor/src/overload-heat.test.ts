import { expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const PEAK = { limits: { peakDischargeCurrentA: 450, peakChargeCurrentA: 250, peakS: 4 } };
const closed = () => new Bench(supervisor, PEAK).closed();
const tripsAfterS = (bench, currentA) =>
  bench.set({ currentA }).timeUntil(() => bench.phase !== "closed", 30);

// The budget is (450² − 300²) × 4 A²s for discharge, spent above 330 A. The debounce adds half a second.
test.each([
  [-330, Infinity, undefined],
  [-380, 13.2, "discharge-overcurrent"],
  [-450, 5.3, "discharge-overcurrent"],
  [-496, 0.5, "discharge-overcurrent"],
  [165, Infinity, undefined],
  [250, 5, "charge-overcurrent"],
  [276, 0.5, "charge-overcurrent"],
])("with a peak rating, %d A trips after %d s", (currentA, afterS, code) => {
  const bench = closed();
  expect(tripsAfterS(bench, currentA)).toBeCloseTo(afterS, 1);
  expect(bench.faults[0]).toBe(code);
});

test.each([
  [0, 5.3],
  [-300, 2.1],
  [150, 5],
  [300, 2.1],
])("after a whole peak and 4 s at %d A, the next trips after %d s", (restA, afterS) => {
  const bench = new Bench(supervisor, {
    limits: { chargeCurrentA: 300, peakDischargeCurrentA: 450, peakS: 4 },
  }).closed();
  bench.set({ currentA: -450 }).run(4).set({ currentA: restA }).run(4);
  expect(tripsAfterS(bench, -450)).toBeCloseTo(afterS, 1);
});

test("one direction's peak does not spend the other's budget", () => {
  expect(tripsAfterS(closed().set({ currentA: -450 }).run(4), 250)).toBeCloseTo(5, 1);
});

test.each([
  [0.1, "closed"],
  [0.06, "open"],
])("peaks of 0.1 s with rests of %d s are judged on their heat", (restS, phase) => {
  const bench = closed();
  while (bench.nowS < 40 && bench.phase === "closed")
    bench.set({ currentA: -450 }).run(0.1).set({ currentA: 0 }).run(restS);
  expect(bench.run(0.1).phase).toBe(phase);
});

test("the published limit stays the continuous rating, and a derated pack has no peak", () => {
  const bench = closed();
  expect(bench.command.limits.discharge.currentA).toBe(300);
  expect(tripsAfterS(bench.set({ minC: -11 }).run(0.2), -400)).toBeCloseTo(2, 1);
  expect(bench.faults).toContain("discharge-limit-ignored");
});

function justClosed(limits, inputs = {}) {
  const bench = new Bench(supervisor, { limits: { ...PEAK.limits, ...limits } }).set(inputs).run(1.2);
  bench.request("close");
  bench.timeUntil(() => bench.phase === "closed");
  return bench;
}

test.each([
  [-450, 5.3, "discharge-overcurrent"],
  [250, 5, "charge-overcurrent"],
])("a peak of %d A that starts with the close gets its whole time", (currentA, afterS, code) => {
  const bench = justClosed({ rampS: 2.1 });
  expect(tripsAfterS(bench, currentA)).toBeCloseTo(afterS, 1);
  expect(bench.faults[0]).toBe(code);
});

test("a peak must follow a slow ramp, as the rating must", () => {
  const bench = justClosed({ rampS: 10 });
  expect(tripsAfterS(bench, -450)).toBeCloseTo(2, 1);
  expect(bench.faults).toEqual(["discharge-limit-ignored"]);
});

test("a limit that rises to a derated one has no peak", () => {
  expect(tripsAfterS(justClosed({}, { minC: -11 }), -320)).toBeCloseTo(2, 1);
});
