import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openCircuitV } from "@cellwarden/battery/chemistry";
import { readCellModel } from "@cellwarden/battery/soc";
import { loadPack } from "@cellwarden/config";
import { CellState, HvState, valid } from "@cellwarden/proto";
import { StateFiles, statePath } from "@cellwarden/runtime";
import { soc } from "@cellwarden/soc";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const CELL = ["--chemistry", "nmc", "--capacity-ah", "10", "--full-v", "4.19", "--empty-v", "3"];

/** A 10 Ah cell that holds 8 Ah and has a curve unlike the shipped one's. It is off for two hours after each discharge. */
function cycles(count: number) {
  const rows = [];
  let [timeS, fill] = [0, 0.5];
  const add = (currentA) => {
    timeS += 20;
    fill += currentA / 180 / 8;
    const voltageV = openCircuitV("lmo", fill) + 0.01 * currentA;
    rows.push({ timeS, currentA, voltageV, fill });
    return voltageV;
  };
  for (let cycle = 0; cycle < count; cycle++) {
    while (add(-3) > 3);
    add(0);
    timeS += 7200;
    add(0);
    while (fill < 0.999) add(Math.min(3, (4.19 - openCircuitV("lmo", fill)) / 0.01));
  }
  return rows;
}

function track(rows, ...flags: string[]) {
  const lines = rows.map(({ timeS, currentA, voltageV }) => `${timeS},${currentA},${voltageV},25`);
  const input = ["time_s,current_a,voltage_v,temperature_c", ...lines].join("\n");
  const { status, stdout, stderr } = cellwarden(["soc", "track", "-", ...CELL, ...flags], { input });
  const [heading, ...body] = stdout.trim().split("\n");
  return { status, stderr, heading, out: body.map((line) => line.split(",").map(Number.parseFloat)) };
}

test("the capacity is unknown until it is measured, and is kept over a pause", () => {
  const rows = cycles(3);
  const { heading, out } = track(rows);
  expect(heading).toBe("time_s,soc_percent,bound_percent,capacity_ah,capacity_bound_ah");
  expect(out).toHaveLength(rows.length);
  const first = out.findIndex(([, , , capacityAh]) => capacityAh > 0);
  expect(first).toBeGreaterThan(rows.findIndex(({ fill }) => fill > 0.9));
  for (const [row, [, percent, bound, capacityAh, boundAh]] of [...out.entries()].slice(first)) {
    expect(Math.abs(capacityAh - 8)).toBeLessThan(Math.min(boundAh, 0.25));
    expect(Math.abs(percent - 100 * rows[row].fill)).toBeLessThan(bound + 1);
  }
});

test("a learnt model finds the charge where the shipped one cannot", () => {
  const [rows, model] = [cycles(8), join(scratchFolder(), "learnt.json")];
  track(rows, "--save-model", model);
  expect(JSON.parse(readFileSync(model, "utf8")).capacityAh).toBeCloseTo(8, 0);
  const resting = [0, 20, 40].map((timeS) => ({ timeS, currentA: 0, voltageV: openCircuitV("lmo", 0.5) }));
  const errorWith = (...flags) => Math.abs(track(resting, ...flags).out[2][1] - 50);
  expect(errorWith()).toBeGreaterThan(15);
  expect(errorWith("--model", model)).toBeLessThan(5);
});

test.each([
  [["--empty-v", "4.3"], /must be below --full-v/],
  [["--chemistry", "lfp"], /check --chemistry/],
  [["--model", "packages/battery/models/lfp.json"], /this model is of lfp cells/],
])("%j is refused", (flags, message) => {
  expect(track(cycles(1), ...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("soc export writes the service's saved state as a model, and refuses a state that has learnt nothing", async () => {
  const folder = scratchFolder();
  const out = join(folder, "cell.json");
  const exported = async (state) => {
    const files = new StateFiles(statePath(folder, "ev", "soc"), console);
    files.save(JSON.stringify(state));
    await files.close();
    return cellwarden(["soc", "export", "--pack", "ev", "--data-dir", folder, "--out", out]);
  };
  const early = cellwarden(["soc", "export", "--pack", "ev", "--data-dir", folder, "--out", out]);
  expect(early.stderr).toMatch(/first saves after a minute/);
  const pack = loadPack("ev");
  const core = soc.create({ pack, saved: {}, startedAt: { packS: 0, unixS: 0 } });
  for (const stampS of [1, 2]) {
    core.receive({ topic: "hv", message: HvState.create({ currentA: valid(0, stampS) }) });
    core.receive({ topic: "cells", message: CellState.create({ voltagesV: [valid(3.7, stampS)] }) });
  }
  const state = JSON.parse(core.tick({ packS: 100, unixS: 100 })[1].message.json);
  expect(await exported({ ...state, learnt: undefined })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/nothing has been learnt/),
  });
  expect((await exported(state)).status).toBe(0);
  // The second copy stands in for a damaged first.
  writeFileSync(join(folder, "state/ev/soc.json"), "{");
  const env = { CELLWARDEN_DATA_DIR: folder };
  expect(cellwarden(["soc", "export", "--pack", "ev", "--out", out], { env }).status).toBe(0);
  expect(readCellModel(out)).toMatchObject({ chemistry: "nca", curveSigma: expect.closeTo(0.05, 1) });
  const cell = ["--chemistry", "nca", "--capacity-ah", "2.9", "--full-v", "4.2", "--empty-v", "2.5"];
  const lastPercent = (...flags) => {
    const { stdout } = cellwarden(["soc", "track", "samples/trip.csv", ...cell, ...flags]);
    return Number(stdout.trim().split("\n").at(-1).split(",")[1]);
  };
  expect(lastPercent("--model", out)).toBeCloseTo(lastPercent(), -1);
});

describe.skipIf(lacksData())(
  "on real recordings, the published charge is within 5 points of the pack's own",
  () => {
    test.each([
      "nissan-leaf/ze0-24kwh-parked.log",
      "nissan-leaf/ze1-62kwh-hard-drive.log",
      "bmw-i3/startcharge.csv",
      "tesla-model3/older-firmware.log",
    ])("%s", (name) => {
      const { stdout } = cellwarden([
        "replay",
        dataPath("can/packs", name),
        "--json",
        "--profile",
        name.split("/")[0],
      ]);
      const { socPercent, reportedSocPercent } = JSON.parse(stdout);
      for (const key of ["min", "max", "last"])
        expect(Math.abs(socPercent[key] - reportedSocPercent[key])).toBeLessThan(5);
    });
  },
);
