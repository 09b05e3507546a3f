import { at } from "@cellwarden/battery/numeric";
import {
  type CellLog,
  estimateLog,
  fitCellModel,
  type Method,
  readCellModel,
  scaleModel,
} from "@cellwarden/battery/soc";
import { describe, expect, test } from "vitest";
import { CHOPPER_AH, chopperTest } from "../support/chopper-test.ts";
import { lacksData } from "../support/needs.ts";
import { BLIND, KNOWN_START, readLogs, scoreRun } from "../support/soc-accuracy.ts";

describe("the lead-acid paper's methods, on simulated chopper data", () => {
  const fit = (method: Method) => fitCellModel([chopperTest(25, 1)], { capacityAh: CHOPPER_AH, method });
  const rmse = (method: Method, temperatureC: number) =>
    scoreRun(fit(method).model, chopperTest(temperatureC, 2), KNOWN_START).rmse;

  test("Kawamura beats the voltage alone at 25 °C, fails in the cold, and the correction helps", () => {
    expect(rmse("kawamura", 25)).toBeLessThan(rmse("voltage", 25));
    expect(rmse("kawamura", -20)).toBeGreaterThan(3 * rmse("kawamura", 25));
    expect(rmse("kawamura-temperature", -20)).toBeLessThan(0.7 * rmse("kawamura", -20));
    expect(rmse("kawamura-temperature", 25)).toBeCloseTo(rmse("kawamura", 25), 6);
  });

  test("the resistance method finds the pole of the simulated resistance", () => {
    expect(fit("resistance").model.formula?.poleOhm).toBeCloseTo(0.018, 2);
  });

  test("current integration is exact from a known start", () => {
    expect(scoreRun(fit("current-integration").model, chopperTest(25, 2), KNOWN_START).rmse).toBeLessThan(
      0.01,
    );
  });

  test("a scaled model gives the same charge for a scaled current", () => {
    const [{ model }, log] = [fit("kawamura"), chopperTest(25, 2)];
    const larger = estimateLog(scaleModel(model, 3 * CHOPPER_AH), {
      ...log,
      currentA: log.currentA.map((currentA) => 3 * currentA),
    });
    expect(at(larger.soc, 3000)).toBeCloseTo(at(estimateLog(model, log).soc, 3000), 6);
  });
});

describe.skipIf(lacksData())("on measured data", () => {
  const panasonic = (name: string) => at(readLogs("panasonic-18650pf", new RegExp(`^${name}`), 2.9), 0);
  const truth = (log: CellLog, row: number) => 1 + at(log.ah ?? [], row) / 2.9;

  test("without current steps, the fit says which terms it cannot identify", () => {
    const logs = readLogs("lead-acid-12v-17ah", /2a/, 20);
    const { model, warnings } = fitCellModel(logs, { capacityAh: 20, method: "kawamura" });
    expect(warnings.join()).toMatch(/cannot identify the term β.*cannot identify the term γ/);
    expect(model.formula).toMatchObject({ perOhm: 0, perSlope: 0 });
    expect(() => fitCellModel(logs, { capacityAh: 20, method: "resistance" })).toThrow(/no chopper steps/);
  });

  test("a charge from empty is told from a discharge, and the chemistry from the voltages", () => {
    const { model, tests, warnings } = fitCellModel(readLogs("a123-lfp-plett", /ocv.*_25c/, 2.05), {
      capacityAh: 2.05,
    });
    expect(model.chemistry).toBe("lfp");
    expect(tests.map(({ startSoc }) => startSoc)).toEqual([expect.closeTo(0, 1), 1]);
    expect(warnings.join()).toMatch(/all slow/);
  });

  test("a start that is plainly wrong is overruled", () => {
    const log = panasonic("hwfet_25c");
    expect(at(estimateLog(readCellModel("nca"), log, { soc: 0.5 }).soc, 600)).toBeCloseTo(truth(log, 600), 1);
  });

  test("the filter follows charge that a log leaves out", () => {
    expect(scoreRun(readCellModel("nca"), panasonic("hppc_25c"), KNOWN_START).rmse).toBeLessThan(2);
  });

  test("the filter finds a sensor's offset", () => {
    const log = at(readLogs("a123-lfp-plett", /dynamic_25c/, 2.05), 0);
    expect(scoreRun(readCellModel("lfp"), log, BLIND).offsetCRate).toBeCloseTo(0.02, 2);
  });

  test("the filter finds the capacity of an aged cell", () => {
    const [young, aged] = readLogs("nasa-ageing", /cycle0(02|80)/, 2) as [CellLog, CellLog];
    const { model } = fitCellModel([young], { capacityAh: 2 });
    expect(estimateLog(model, aged, { soc: 1, healthSigma: 0.1 }).last.health).toBeCloseTo(1.568 / 1.852, 1);
  });
});
