import { loadPack } from "@cellwarden/config";
import { expect, test } from "vitest";
import { ChargeStages } from "./charge-stages.ts";

const [FULL_V, FLOAT_V] = [56.8, 54.4];

function charger(stages = {}) {
  const core = new ChargeStages(loadPack("ess", { inverter: { stages } }));
  return (seconds: number, packVoltageV: number, more = {}) =>
    Array.from({ length: seconds }, () => core.step({ packVoltageV, socPercent: 99, ...more }, FULL_V, 1)).at(
      -1,
    );
}

test("absorption counts only the time at the voltage, of the pack or of its highest cell", () => {
  const hold = charger();
  expect([hold(5000, 55), hold(1000, 56.6), hold(600, 54.5), hold(799, 55, { cellMaxV: 3.54 })]).toEqual(
    Array(4).fill(FULL_V),
  );
  expect(hold(1, 56.6)).toBe(FLOAT_V);
});

test.each([
  ["a lasting low voltage", 51.9, {}],
  ["a charge below 90 %", 53, { socPercent: 89 }],
])("%s begins a new charge, and a short dip does not", (_name, volts, more) => {
  const hold = charger();
  hold(1800, FULL_V);
  expect([hold(59, volts, more), hold(9000, 53.5), hold(59, volts, more), hold(1, volts, more)]).toEqual([
    FLOAT_V,
    FLOAT_V,
    FLOAT_V,
    FULL_V,
  ]);
});

test("a wrong estimate of the charge does not keep a full pack from floating", () => {
  const hold = charger();
  expect([hold(1800, FULL_V, { socPercent: 60 }), hold(600, FLOAT_V, { socPercent: 60 })]).toEqual([
    FLOAT_V,
    FLOAT_V,
  ]);
});

test("without stages the full voltage stands", () => {
  expect(charger({ enabled: false })(9000, FULL_V)).toBe(FULL_V);
});
