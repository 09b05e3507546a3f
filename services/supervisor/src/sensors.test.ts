import { UNKNOWN, valid } from "@cellwarden/proto";
import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { CurrentDirection } from "./current-direction.ts";
import { supervisor } from "./index.ts";

const fresh = (stampS) => valid(96, stampS);
const patient = { limits: { obeyS: 1000, cellSpreadV: 3 } };
const monitor = { ...patient, mode: "monitor" };

describe("channels that cannot be read", () => {
  test.each([
    [[7], "cell 7 cannot be read"],
    [[0, 1, 2, 3, 4, 5, 6, 7], "cells 0, 1, 2, 3, 4, 5, 6, 7 cannot be read"],
    [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "cells 1, 2, 3, 4, 5, 6, 7, 8 and 2 more cannot be read"],
    [[], "no fresh cell voltages"],
  ])("%j are named, and open the pack", (unreadableCells, detail) => {
    const bench = new Bench(supervisor).set({ cellCoverage: fresh }).closed();
    bench.set({ cellCoverage: () => UNKNOWN, unreadableCells });
    expect(bench.timeUntil(() => bench.phase !== "closed")).toBe(0.52);
    expect(bench.fault("cells-stale")).toMatchObject({ detail, index: unreadableCells[0] });
  });

  test.each([
    ["cellCoverage", "cells-stale", { cellMaxV: 4.6 }, "cell-overvoltage"],
    ["temperatureCoverage", "temperatures-stale", { maxC: 75 }, "overtemperature"],
  ])("a lack of %s zeroes the limits and hides nothing", (coverage, stale, danger, code) => {
    const bench = new Bench(supervisor, monitor).set({ [coverage]: fresh }).run(3);
    expect(bench.command.limits.charge.reason).toBe("rating");
    bench.set({ [coverage]: () => fresh(3) }).run(3);
    expect([bench.faults, bench.command.limits.charge.reason]).toEqual([[stale], "no-data"]);
    expect(bench.fault(stale).detail).toMatch(/cell voltages|too few sensors/);
    expect(bench.set(danger).run(3).faults).toContain(code);
  });

  test.each([
    [{ cellCoverage: () => UNKNOWN, unreadableCells: [9] }, "no cell voltages; cell 9 cannot be read", 9],
    [{ temperatureCoverage: () => UNKNOWN }, "no temperatures", undefined],
  ])("nothing closes before every part has been heard", (inputs, detail, index) => {
    const bench = new Bench(supervisor, { timing: { bootS: 3 } }).set(inputs).run(1.2);
    bench.request("close");
    expect(bench.run(3).phase).toBe("open");
    expect(bench.fault("data-missing")).toMatchObject({ detail, index });
  });

  test("a restarted service does not wipe a lack of coverage, and a pack's own extremes do", () => {
    const bench = new Bench(supervisor, monitor).set({ cellCoverage: () => fresh(0) }).run(1);
    expect(bench.set({ cellCoverage: undefined, cellMaxV: undefined }).run(0.2).faults).toEqual([
      "cells-stale",
    ]);
    expect(bench.set({ cellMaxV: 3.76 }).run(0.2).faults).toEqual([]);
  });

  test("a pack that sends only its lowest cell is judged on that", () => {
    const bench = new Bench(supervisor, monitor).set({ cellMinV: 1, cellMaxV: undefined });
    expect(bench.run(1).faults).toContain("cell-dead");
  });

  test.each([
    [{ cells: { excluded: [4, 6] } }, "nothing judges the voltage of cells 4, 6", 4],
    [{ thermal: { excluded: [2] } }, "nothing judges the temperature of cell 2", 2],
    [
      { cells: { excluded: [0] }, thermal: { excluded: [2] } },
      "nothing judges the voltage of cell 0 or the temperature of cell 2",
      0,
    ],
  ])("%j stays in sight", (override, detail, index) => {
    expect(new Bench(supervisor, override).closed().fault("channel-excluded")).toMatchObject({
      detail,
      index,
    });
  });
});

describe("undervoltage", () => {
  const trips = (bench, inputs) => bench.set(inputs).run(0.6).faults.includes("cell-undervoltage");
  const recovering = () => new Bench(supervisor, patient).set({ cellMinV: 2.3 }).closed();

  test.each([
    [{ cellMinV: 2.59, currentA: 1 }, true],
    [{ cellMinV: 2.46, currentA: 1.1 }, false],
    [{ cellMinV: 2.44, currentA: 1.1 }, true],
    [{ cellMinV: 2 }, true],
    [{ cellMinV: 1.99 }, false],
  ])("a fall to %j trips: %s", (inputs, expected) => {
    expect(trips(new Bench(supervisor, patient).closed(), inputs)).toBe(expected);
  });

  test("needs no current at all in monitor mode, where a pack that starts empty may rest", () => {
    const bench = new Bench(supervisor, monitor).set({ cellMinV: 2.3, currentA: undefined });
    expect([trips(bench, {}), trips(bench, { cellMinV: 2.24 })]).toEqual([false, true]);
  });

  test("is still judged while the pack opens, and after a gap in the readings", () => {
    const bench = new Bench(supervisor, patient).closed().set({ currentA: 20, cellMinV: undefined }).run(0.1);
    bench.request("open");
    expect(trips(bench, { cellMinV: 2.3 })).toBe(true);
  });

  test("a recovery ends when the cell falls further, or is discharged", () => {
    expect(trips(recovering(), { cellMinV: 2.26, currentA: -1 })).toBe(false);
    expect(trips(recovering(), { cellMinV: 2.24 })).toBe(true);
    expect(trips(recovering(), { currentA: -1.1 })).toBe(true);
  });

  test("a recovering cell may sink back by 0.3 V when its charger pauses", () => {
    const bench = recovering().set({ cellMinV: 2.7 }).run(0.1);
    expect([trips(bench, { cellMinV: 2.41 }), trips(bench, { cellMinV: 2.39 })]).toEqual([false, true]);
  });

  test("can be cleared once the pack is open, so that it can be recovered", () => {
    const bench = new Bench(supervisor, patient).closed();
    expect(trips(bench, { cellMinV: 2.3 })).toBe(true);
    bench.run(0.5).request("clear-faults");
    expect(bench.run(3).closed().run(1).faults).toEqual(["cell-empty"]);
  });
});

describe("the current's direction", () => {
  const pack = { contactors: { prechargeOhm: 100 } };
  const controller = (negative) => ({ closed: { negative, precharge: false, positive: false } });
  function rig() {
    const direction = new CurrentDirection();
    let stampS = 0;
    return (phase, samples, inputs) => {
      for (let sample = 0; sample < samples; sample++) {
        const base = { pack, packV: 400, linkV: 200, controller: controller(phase !== "open") };
        const measurements = { ...base, stampS: { current: ++stampS }, ...inputs };
        // The supervisor steps more often than samples come.
        direction.update(measurements, phase);
        direction.update(measurements, phase);
      }
      return direction.reversed?.detail;
    };
  }

  test("five samples of charge are a reversal, and each attempt is judged afresh", () => {
    const feed = rig();
    expect(feed("precharging", 4, { currentA: 2 })).toBeUndefined();
    expect(feed("precharging", 1, { currentA: 2 })).toMatch(/read as a charge of 2.0 A$/);
    expect(feed("open", 1, { currentA: 0 })).toBeUndefined();
    expect(feed("precharging", 4, { currentA: 2 })).toBeUndefined();
  });

  test.each([
    [{ currentA: 0.79 }, false],
    [{ currentA: 0.81 }, true],
    [{ currentA: -2 }, false],
    [{ currentA: 2, linkV: 361 }, false],
    [{ currentA: 2, linkV: 360 }, true],
    [{ currentA: 2, linkV: undefined }, false],
    [{ currentA: 2, packV: undefined }, false],
    [{ currentA: undefined }, false],
  ])("%j is reversed: %s", (inputs, expected) => {
    expect(rig()("precharging", 5, inputs) !== undefined).toBe(expected);
  });

  test("the sensor's offset is learned while the contactors read open", () => {
    const feed = rig();
    feed("open", 30, { currentA: 5 });
    feed("closed", 30, { currentA: -100 });
    expect(feed("precharging", 5, { currentA: 3 })).toBeUndefined();
    expect(feed("precharging", 25, { currentA: 7 })).toMatch(/1.3 A$/);
  });

  test("a reversal fails the close, and latches", () => {
    const bench = new Bench(supervisor).run(1.2);
    bench.linkTimeConstantS = undefined;
    const outcome = bench.request("close");
    bench.timeUntil(() => bench.phase === "precharging");
    bench.set({ linkV: 100, currentA: 2.6 }).run(0.14).set({ currentA: 0 }).run(1);
    expect([bench.phase, bench.faults]).toEqual(["open", ["current-reversed"]]);
    expect(outcome()).toMatch(/^failed: .*current-reversed/);
  });
});

test("unseen current counts only while the pack is connected", () => {
  const findings = [{ code: "current-implausible", detail: "the cells fell" }];
  expect(new Bench(supervisor).set({ findings }).run(1).faults).toEqual([]);
  expect(new Bench(supervisor, monitor).set({ findings }).run(1).faults).toEqual(["current-implausible"]);
  const bench = new Bench(supervisor).closed().set({ findings, currentA: -50 }).run(0.06);
  expect([bench.phase, bench.faults]).toEqual(["open", ["current-implausible"]]);
});
