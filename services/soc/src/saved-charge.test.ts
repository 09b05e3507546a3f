import { loadPack } from "@cellwarden/config";
import { expect, test } from "vitest";
import { PackGauge } from "./pack-gauge.ts";
import { packModel } from "./pack-model.ts";
import { describeCells, restore } from "./saved-charge.ts";

const pack = loadPack("ev");
const idle = { stepS: 1, stampS: 1, currentA: 0, cellV: Number.NaN, cellsV: [], hasEachCell: false };

function after(state: unknown, model = packModel(pack)) {
  const gauge = new PackGauge(pack, model, restore(pack, JSON.parse(JSON.stringify(state))), 0);
  gauge.step(idle, 25);
  return gauge;
}

const VERSION_1 = {
  version: 1,
  cells: describeCells(pack),
  unixS: 0,
  estimate: { soc: 0.44, sigma: 0.01, offsetC: 0.02, health: 1.4, healthSigma: 0.01, hysteresis: 0 },
  leads: [0.01, -0.01],
  knowsHealth: true,
};

test("version 1 gives its charge as a guess, and neither its capacity nor its offset", () => {
  const gauge = after(VERSION_1);
  const { socPercent, capacityAh, healthPercent, currentOffsetA } = gauge.readings(25);
  expect(socPercent.value).toBeCloseTo(60, 0);
  expect(socPercent.bound).toBeGreaterThan(25);
  expect([capacityAh.quality, healthPercent.quality]).toEqual(["unknown", "unknown"]);
  expect(currentOffsetA.value).toBe(0);
  expect(gauge.toSaved(0)).toMatchObject({ version: 2, deltas: [0.01, -0.01] });
});

test("what was learnt against one model is not applied to another", () => {
  const saved = after(VERSION_1).toSaved(0);
  saved.learnt.isMeasured = true;
  expect(after(saved).charge().capacityAh.quality).toBe("valid");
  const other = after(saved, packModel(loadPack("ev", { cells: { chemistry: "nmc" } }))).charge();
  expect(other.capacityAh.quality).toBe("unknown");
  expect(other.socPercent.value).toBeCloseTo(60, 0);
});

test("state of other cells, or of an unknown version, is not used", () => {
  expect(restore(pack, { ...VERSION_1, cells: "16 × 100 Ah lfp" })).toBeUndefined();
  expect(restore(pack, { ...VERSION_1, version: 3 })).toBeUndefined();
});
