import { expect, test } from "vitest";
import { capacityFactor } from "./formula.ts";
import { leastSquares } from "./least-squares.ts";

const volts = Array.from({ length: 50 }, (_, row) => 11 + row / 30);
const tiny = volts.map((_, row) => 1e-7 * Math.sin(row));
const target = volts.map((voltageV, row) => 15 * voltageV + 2e7 * (tiny[row] as number) - 160);

test("columns that differ by eight orders of magnitude are solved exactly", () => {
  const { factors, constant, unidentified } = leastSquares([volts, tiny], target);
  expect(factors).toEqual([expect.closeTo(15, 8), expect.closeTo(2e7, 1)]);
  expect(constant).toBeCloseTo(-160, 7);
  expect(unidentified).toEqual([]);
});

test("a column that is constant, or follows another, is named and left out", () => {
  const fit = leastSquares(
    [volts, volts.map(() => 0.02), volts.map((voltageV) => 3 - voltageV), tiny],
    target,
  );
  expect(fit.unidentified).toEqual([1, 2]);
  expect(fit.rmse).toBeLessThan(1e-9);
});

test("the temperature factor is the paper's", () => {
  expect([25, 0, -20].map(capacityFactor)).toEqual(
    [1, 0.7917, 0.625].map((factor) => expect.closeTo(factor, 4)),
  );
});
