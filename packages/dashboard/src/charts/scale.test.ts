import fc from "fast-check";
import { expect, it } from "vitest";
import { axisOf } from "./scale.ts";

it("holds every value inside a few distinct ticks", async () => {
  const millivolts = fc.integer({ min: -5000, max: 20_000 });
  const property = fc.property(millivolts, millivolts, (a, b) => {
    const [least, most] = [Math.min(a, b) / 1000, Math.max(a, b) / 1000];
    const { low, high, ticks, digits } = axisOf(least, most, 0.04);
    expect(low).toBeLessThanOrEqual(least);
    expect(high).toBeGreaterThan(most);
    expect(ticks.length).toBeLessThan(10);
    expect(new Set(ticks.map((tick) => tick.toFixed(digits))).size).toBe(ticks.length);
  });
  await fc.assert(property, { seed: 1 });
});
