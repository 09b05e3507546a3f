import { expect, test } from "vitest";
import { Random } from "../../numeric/index.ts";
import { assessCell, learnBaseline, levelOf } from "./assessment.ts";
import { calibrateHealth, healthError, healthPercent } from "./capacity.ts";
import { findOutliers } from "./outliers.ts";
import { resistanceAt25C } from "./temperature.ts";
import { DAY_MS } from "./trend.ts";

const LIMITS = { warningPercent: 130, faultPercent: 150 };
const daily = (values) => values.map((correctedOhm, day) => ({ timeMs: day * DAY_MS, correctedOhm }));
const assess = (values) => assessCell(daily(values), 1, LIMITS, "normal");

function growing(days, growthPerDay, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: days }, (_, day) => Math.exp(growthPerDay * day) * random.normal(1, 0.003));
}

test("a cold cell's resistance is corrected down, at the stated rate", () => {
  expect(resistanceAt25C(1, 25, 1)).toBe(1);
  expect(resistanceAt25C(1, 24, 1)).toBeCloseTo(0.99, 3);
  expect(resistanceAt25C(1, 26, 2)).toBeCloseTo(1.02, 3);
});

test("a baseline waits for its readings and ignores a wild one", () => {
  expect(learnBaseline(daily([1, 1]))).toBeUndefined();
  expect(learnBaseline(daily([1, 9, 1.1, 7]))).toBe(1.1);
});

test("one high reading raises nothing, and two do", () => {
  expect(assess([1.6]).level).toBe("normal");
  expect(assess([1, 1, 1.6]).level).toBe("normal");
  expect(assess([1, 1.3, 1.3])).toMatchObject({ level: "warning", replace: false });
  expect(assess([1, 1.6, 1.5])).toMatchObject({ level: "fault", replace: true });
});

test("a level is left only five points below its threshold", () => {
  expect([126, 124].map((percent) => levelOf(percent, LIMITS, "warning"))).toEqual(["warning", "normal"]);
  expect([146, 144].map((percent) => levelOf(percent, LIMITS, "fault"))).toEqual(["fault", "warning"]);
  expect(levelOf(149, LIMITS, "warning")).toBe("warning");
});

test("a rising cell gets a date for each threshold, despite a wild reading", () => {
  const result = assess(growing(60, 0.003).with(55, 2));
  expect(Math.abs(result.warningDueMs / DAY_MS - Math.log(1.3) / 0.003)).toBeLessThan(2);
  expect(Math.abs(result.faultDueMs / DAY_MS - Math.log(1.5) / 0.003)).toBeLessThan(2);
  expect(result).toMatchObject({ level: "normal", replace: true });
  expect(result.trendPercentPerYear).toBeCloseTo(131, -1);
});

test("noise, a fall or a few days give no forecast", () => {
  const quiet = Array.from({ length: 50 }, (_, seed) => growing(20, 0, seed));
  for (const values of [...quiet, growing(60, -0.003), growing(10, 0.01), Array(30).fill(1)])
    expect(assess(values)).toMatchObject({ warningDueMs: undefined, faultDueMs: undefined, replace: false });
});

test("outliers stand apart from the string on either side", () => {
  expect(findOutliers([1, 1.02, 1.1, undefined, 1.25, 0.99, 0.7, 1])).toEqual([
    false,
    false,
    false,
    false,
    true,
    false,
    true,
    false,
  ]);
  expect(findOutliers([1, 1, 2])).not.toContain(true);
});

test("calibration finds the loss of capacity for each point of resistance", () => {
  const life = (loss) =>
    [0, 0, 0, 0, 0, 0.2, 0.4].map((rise) => ({
      resistanceOhm: 3 * (1 + rise),
      capacityAh: 8 * (1 - loss * rise),
    }));
  expect(calibrateHealth(life(0.5))).toBeCloseTo(0.5, 9);
  expect(healthError(life(1), 0.5).worstPoints).toBeCloseTo(20, 9);
  expect([90, 150, 900].map((percent) => healthPercent(percent, 0.4))).toEqual([100, 80, 0]);
});
