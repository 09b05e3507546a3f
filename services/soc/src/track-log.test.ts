import { openCircuitV } from "@cellwarden/battery/chemistry";
import { expect, test } from "vitest";
import { trackLog } from "./track-log.ts";

const WINDOWS = {
  nmc: { cellChargeV: 4.2, cellEmptyV: 3 },
  lfp: { cellChargeV: 3.55, cellEmptyV: 2.8 },
};

/** The last charge of a 1 Ah cell. Each stretch holds its readings for `forS`, and starts after a gap of `afterS`. */
function chargeAfter(chemistry, stretches) {
  let timeS = 0;
  const rows = stretches.flatMap(({ forS, afterS = 0, everyS = 5, ...readings }) => {
    timeS += afterS;
    return Array.from({ length: forS / everyS }, () => {
      timeS += everyS;
      return { timeS, temperatureC: 25, ...readings };
    });
  });
  const keys = ["timeS", "currentA", "voltageV", "temperatureC"];
  const log = Object.fromEntries(keys.map((key) => [key, Float64Array.from(rows, (row) => row[key])]));
  const cells = { chemistry, inSeries: 1, capacityAh: 1 };
  let charge = { value: Number.NaN, bound: Number.NaN };
  trackLog({ file: "", cells, limits: WINDOWS[chemistry], soc: { restS: 900 } }, log, (readings) => {
    charge = readings.socPercent;
  });
  return charge;
}

const FULL = { forS: 300, currentA: 0.02, voltageV: 4.2 };

test.each([
  ["a restart", [{ forS: 5, afterS: 4000, currentA: -0.3, voltageV: openCircuitV("nmc", 0.3) - 0.03 }]],
  ["a gap", [{ forS: 5, afterS: 800, currentA: -0.3, voltageV: openCircuitV("nmc", 0.3) - 0.03 }]],
  ["an impossible current", [{ forS: 800, currentA: -3276, voltageV: 3.7 }]],
])("charge that was drawn during %s is found under load", (_, unseen) => {
  const loaded = { forS: 300, currentA: -0.3, voltageV: openCircuitV("nmc", 0.3) - 0.03 };
  const { value, bound } = chargeAfter("nmc", [
    FULL,
    { forS: 60, currentA: -0.3, voltageV: 4.12 },
    ...unseen,
    loaded,
  ]);
  expect(value).toBeLessThan(45);
  expect(Math.abs(value - 30)).toBeLessThan(bound);
});

test.each([
  ["at a moderate load", true, { currentA: -1.2 }, { currentA: -1.2 }],
  ["just after a heavy pulse", false, { currentA: -2.5 }, { currentA: -1.2 }],
  ["at the same load in a cool cell", false, { currentA: -1.2 }, { currentA: -1.2, temperatureC: 13 }],
])("the empty voltage %s anchors: %s", (_, anchors, before, last) => {
  const { bound } = chargeAfter("nmc", [
    { forS: 300, currentA: -0.5, voltageV: 3.35 },
    { forS: 5, voltageV: 3.1, ...before },
    { forS: 5, voltageV: 3, ...last },
  ]);
  expect(bound < 2).toBe(anchors);
});

test("a sensor's offset on LFP's plateau does not hide the next discharge", () => {
  const { value } = chargeAfter("lfp", [
    { forS: 10 * 86400, everyS: 240, currentA: 0.005, voltageV: 3.3 },
    { forS: 3600, currentA: -0.3, voltageV: 3.26 },
  ]);
  expect(value).toBeLessThan(75);
});
