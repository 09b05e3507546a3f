import { expect, it } from "vitest";
import { openCircuitV } from "../chemistry/index.ts";
import { mean, Random } from "../numeric/index.ts";
import { spread } from "./flow.ts";
import { measurableGap, unevenCharges, usableAh } from "./resting-cell.ts";

it.for([
  ["nmc", 0.7, 0.3, 0.4],
  ["lfp", 0.9, 0.2, 0],
  ["lfp", 0.99, 0.5, 0.02],
  ["lfp", 0.5, 0.05, 0.05],
] as const)("%s cells at %f and %f are known to be %f apart", ([chemistry, high, low, known]) => {
  const gap = measurableGap(chemistry, openCircuitV(chemistry, high), openCircuitV(chemistry, low));
  expect(gap.charge).toBeCloseTo(known, 9);
  expect(gap.voltageV > 0).toBe(known > 0);
});

it("a string is limited by its emptiest and its fullest cell", () => {
  expect(
    usableAh([
      { charge: 0.5, capacityAh: 100 },
      { charge: 0.6, capacityAh: 90 },
    ]),
  ).toBeCloseTo(50 + 36);
});

it("an uneven pack differs within its modules and between them", () => {
  const charges = unevenCharges({ inSeries: 96, perModule: 12 }, { middle: 0.6, width: 0.1 }, new Random(1));
  const modules = Array.from({ length: 8 }, (_, module) => charges.slice(12 * module, 12 * module + 12));
  expect(spread(charges)).toBeCloseTo(0.1, 9);
  expect(spread(modules.map(mean))).toBeGreaterThan(0.03);
  expect(Math.min(...modules.map(spread))).toBeGreaterThan(0.03);
});
