import { loadPack } from "@cellwarden/config";
import { expect, test } from "vitest";
import { describeCells, restore, startFrom, toFile } from "./saved-charge.ts";

test("the saved charge is read and written with the keys of version 1", () => {
  const pack = loadPack("ev");
  const file = {
    version: 1,
    cells: describeCells(pack),
    unixS: 1_700_000_000,
    estimate: { soc: 0.6, sigma: 0.01, offsetC: 0.02, health: 0.9, healthSigma: 0.03, hysteresis: 0 },
    leads: [0.01, -0.01],
    knowsHealth: true,
  };
  const saved = restore(pack, file);
  expect(startFrom(saved, file.unixS).offsetCRate).toBe(0.02);
  expect(saved.deltas).toEqual([0.01, -0.01]);
  expect(toFile(saved)).toEqual(file);
});
