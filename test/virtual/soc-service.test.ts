import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { at } from "@cellwarden/battery/numeric";
import { fitCellModel, formatCellModel } from "@cellwarden/battery/soc";
import { loadPack, mergeKeys } from "@cellwarden/config";
import { SocState } from "@cellwarden/proto";
import { Rig } from "@cellwarden/scenarios";
import { expect, test } from "vitest";
import { CHOPPER_AH, chopperTest } from "../support/chopper-test.ts";
import { scratchFolder } from "../support/command.ts";

const SMALL = {
  cells: { inSeries: 6, perModule: 6 },
  balancing: { hardware: "none" },
  simulation: { load: "idle", socPercent: 60, socSpreadPercent: 0 },
};

/** Six cells of the monitored example, whose slow frames make long runs cheap. */
function start(override: Record<string, unknown> = {}) {
  const nca = { cells: { chemistry: "nca", capacityAh: 100 } };
  const rig = new Rig(loadPack("ups", mergeKeys(SMALL, nca, override, { impedance: { enabled: false } })));
  let state = SocState.create({});
  rig.cluster.listen("soc", (message) => {
    state = message;
  });
  const after = (seconds: number) => {
    rig.cluster.advanceTo(rig.nowS + seconds);
    return state;
  };
  const force = (currentA: number) =>
    (rig.simulated.world.faults as Map<string, object>).set("forced-current", { value: currentA });
  return { rig, after, force, cells: rig.simulated.world.cells };
}

test("the weakest cell bounds the usable charge, and the strongest the room to charge", () => {
  const [level, uneven] = [start(), start()];
  at(uneven.cells.all, 1).charge -= 0.15;
  at(uneven.cells.all, 4).charge += 0.15;
  for (const { after, force } of [level, uneven]) {
    after(200);
    force(20);
  }
  const [even, odd] = [level.after(200), uneven.after(200)];
  expect(Number(even.usableAh.value) - Number(odd.usableAh.value)).toBeCloseTo(15, -1);
  expect(Number(odd.timeToFullS.value)).toBeLessThan(0.75 * Number(even.timeToFullS.value));
  expect(odd.timeToEmptyS.quality).toBe("unknown");
  expect(odd.healthPercent.quality).toBe("unknown");
  const cellsPercent = odd.cellSocPercent.map(({ value }) => Number(value));
  expect([Math.min, Math.max].map((pick) => cellsPercent.indexOf(pick(...cellsPercent)))).toEqual([1, 4]);
});

test("cold takes usable charge, and time to empty follows from it", () => {
  const [warm, cold] = [25, -18].map((ambientC) => {
    const { after, force } = start({ simulation: { ambientC } });
    after(100);
    force(-50);
    return after(600);
  }) as [SocState, SocState];
  expect(Number(cold.usableAh.value)).toBeLessThan(Number(cold.socPercent.value) - 15);
  expect(Number(warm.usableAh.value)).toBeGreaterThan(Number(warm.socPercent.value) - 12);
  expect(Number(warm.timeToEmptyS.value) / ((3600 * Number(warm.usableAh.value)) / 50)).toBeCloseTo(1, 1);
});

test("the estimate survives a restart, and goes stale without a current", () => {
  const { rig, after } = start();
  const before = after(300).socPercent;
  rig.cluster.kill("soc");
  rig.cluster.start("soc");
  const restored = after(2).socPercent;
  expect(Math.abs(Number(restored.value) - Number(before.value))).toBeLessThan(2);
  expect(restored.bound).toBeLessThan(Number(start().after(2).socPercent.bound) - 2);
  rig.cluster.kill("hv-sensing");
  expect(after(4).socPercent.quality).toBe("stale");
});

test("after a rest, the voltage overrules a count that missed a discharge", () => {
  const { rig, after, cells } = start({ soc: { restS: 300 } });
  after(295);
  for (const cell of cells.all) cell.charge = 0.25;
  expect(Math.abs(Number(after(280).socPercent.value) - 25)).toBeLessThan(8);
  expect(rig.raised.map(({ code }) => code)).toContain("charge-corrected");
});

test("chopper frames give the resistance and, by the paper's voltage method, the charge", () => {
  const model = join(scratchFolder(), "model.json");
  writeFileSync(
    model,
    formatCellModel(fitCellModel([chopperTest(25, 1)], { capacityAh: CHOPPER_AH, method: "voltage" }).model),
  );
  const { after, force, cells } = start({
    cells: { chemistry: "lead-acid", capacityAh: CHOPPER_AH },
    soc: { chopper: true, model },
  });
  force(-3.7 / 2);
  const state = after(60);
  expect(Number(state.resistanceOhm.value) / cells.seriesOhm).toBeCloseTo(1, 1);
  expect(Math.abs(Number(state.socPercent.value) - 60)).toBeLessThan(10);
  expect(() => loadPack("ev", { soc: { model } })).toThrow(/soc.model: this model is of lead-acid cells/);
});

test("a string that has floated only since the start counts down from full when the mains fail", () => {
  const floating = {
    cells: { chemistry: "lead-acid", capacityAh: 800 },
    simulation: { load: "float", socPercent: 100 },
  };
  const { rig, after } = start(floating);
  expect(after(48).socPercent.value).toBeCloseTo(100, 1);
  rig.simulated.inject("mains-failure");
  const { value, bound } = after(300).socPercent;
  expect(rig.probe("socPercent")).toBeLessThan(95);
  expect(Math.abs(value - rig.probe("socPercent"))).toBeLessThan(2);
  expect(bound).toBeLessThan(8);
});
