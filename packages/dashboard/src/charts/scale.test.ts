import { expect, it } from "vitest";
import { axisOf } from "./scale.ts";

it.each([
  [3.7, 3.7],
  [3.776, 3.781],
  [2.5, 4.3],
  [0, 0],
  [0, 480],
  [-0.2, 13.5],
])("holds %d to %d inside a few distinct ticks", (least, most) => {
  const { low, high, ticks, digits } = axisOf(least, most, 0.04);
  expect(low).toBeLessThanOrEqual(least);
  expect(high).toBeGreaterThan(most);
  expect(ticks.length).toBeLessThan(10);
  expect(new Set(ticks.map((tick) => tick.toFixed(digits))).size).toBe(ticks.length);
});
