import { openCircuitV } from "@cellwarden/battery/chemistry";
import { Random } from "@cellwarden/battery/numeric";
import { loadPack } from "@cellwarden/config";
import { expect, test } from "vitest";
import { CellVoltages } from "./cell-voltages.ts";
import { Plausibility } from "./plausibility.ts";

const STEP_S = 0.1;
const store = loadPack("ess");
const PACKS = [store, loadPack("ess", { cells: { chemistry: "nmc", capacityAh: 50 } })];

/** A pack unlike the simulator's and unlike its own file, read by boards that are coarse, late and out of step. */
function plant(pack, random, changes = {}) {
  const pick = (...options) => options[Math.floor(random.uniform(0, options.length))];
  const { ohm, stepV, noiseV, stepA, packStepV, cellLag, currentLag, startCharge } = {
    ohm: pack.cells.resistanceOhm * pick(0.3, 1, 3, 8),
    stepV: pick(0.001, 0.002, 0.005, 0.01),
    noiseV: pick(0, 0, 0.002),
    stepA: pick(0.01, 0.1, 0.5),
    packStepV: pick(0.002, 0.01, 0.1),
    cellLag: pick(0, 1, 4),
    currentLag: pick(0, 1, 5),
    startCharge: pick(0.04, 0.5, 0.97),
    ...changes,
  };
  const round = (value, step) => step * Math.round(value / step);
  const offsets = Array.from({ length: 16 }, () => random.uniform(-0.003, 0.003));
  const [cells, checks] = [new CellVoltages(pack), new Plausibility(pack)];
  const past = [];
  const state = { nowS: 0, charge: startCharge, fastV: 0, slowV: 0, currentA: 0 };
  const sourceV = (cell) =>
    openCircuitV(pack.cells.chemistry, state.charge + offsets[cell]) + state.fastV + state.slowV;
  /** The charger and the load hold the cells within their limits. `lie` may change what the boards send. */
  return function step(wantedA, lie = (sample) => sample) {
    const headroomA = (limitV) => (limitV - sourceV(0)) / ohm;
    const [leastA, mostA] = [headroomA(pack.limits.cellEmptyV), headroomA(pack.limits.cellChargeV)];
    const currentA = Math.max(Math.min(0, leastA), Math.min(wantedA, Math.max(0, mostA)));
    state.nowS += STEP_S;
    state.charge += (currentA * STEP_S) / 3600 / pack.cells.capacityAh;
    state.fastV += ((0.4 * ohm * currentA - state.fastV) * STEP_S) / 2;
    state.slowV += ((0.8 * ohm * currentA - state.slowV) * STEP_S) / 60;
    const voltagesV = offsets.map((_, cell) => sourceV(cell) + currentA * ohm);
    const packV = 1.01 * voltagesV.reduce((sum, value) => sum + value) + currentA * 0.001;
    if (past.unshift(lie({ currentA, voltagesV, packV })) > 6) past.pop();
    const late = (steps) => past[Math.min(steps, past.length - 1)];
    checks.addPackSample(round(past[0].packV, packStepV));
    checks.addCurrentSample(round(late(currentLag).currentA, stepA));
    for (const [cell, voltageV] of late(cellLag).voltagesV.entries())
      cells.set(cell, round(voltageV + random.uniform(-noiseV, noiseV), stepV), state.nowS);
    checks.endScan(cells, cells.summary(), state.nowS);
    return checks.findings
      .filter(Boolean)
      .map(({ code, detail }) => `${code} at ${state.nowS.toFixed(1)} s: ${detail}`);
  };
}

// The last seeds have a current that tapers at a held voltage, which must not pass for a low resistance.
const SEEDS = [...Array.from({ length: 40 }, (_, seed) => seed), 55, 71, 101];

test.each(SEEDS)("healthy plant %d raises nothing", (seed) => {
  const random = new Random(seed);
  const pack = PACKS[seed % 2];
  const step = plant(pack, random);
  const found = [];
  for (let [segment, currentA] = [0, 0]; segment < 25; segment++) {
    const wantedA = random.uniform() < 0.35 ? 0 : random.uniform(-140, 100);
    const share = random.uniform() < 0.5 ? 1 : 0.05;
    for (let left = 5 + 900 * random.uniform() ** 3; left > 0; left--) {
      currentA += share * (wantedA - currentA);
      found.push(...step(currentA));
    }
  }
  expect(found.slice(0, 1)).toEqual([]);
});

function secondsUntil(code, step) {
  for (let count = 1; count <= 100; count++)
    if (step(count * STEP_S).some((finding) => finding.startsWith(code))) return count * STEP_S;
  return Infinity;
}

const cases = [0.5, 1, 3].flatMap((factor) => [0, -60, 60].map((beforeA) => [factor, beforeA]));

test.each(cases)(
  "with %d times the resistance, after %d A, 600 A that reads as none is found",
  (factor, beforeA) => {
    const step = plant(store, new Random(7), {
      ohm: factor * store.cells.resistanceOhm,
      startCharge: 0.5,
      stepV: 0.005,
    });
    // The start of the load shows the cells' resistance.
    for (let count = 0; count < 250; count++) step(count < 50 ? 0 : beforeA);
    const tookS = secondsUntil("current-implausible", () =>
      step(-600, (sample) => ({ ...sample, currentA: 0 })),
    );
    expect(tookS).toBeLessThan(4.8);
  },
);

test.each([0, 0.5, 1, 2, 3, 4])(
  "400 A is found %d s after a measured step of 50 A the same way",
  (afterS) => {
    const step = plant(store, new Random(3), {
      ohm: store.cells.resistanceOhm,
      startCharge: 0.5,
      stepV: 0.001,
    });
    for (let count = 0; count < 250; count++) step(count < 50 ? 0 : -30);
    for (let count = 0; count < afterS / STEP_S; count++) step(-80);
    const tookS = secondsUntil("current-implausible", () =>
      step(-480, (sample) => ({ ...sample, currentA: -80 })),
    );
    expect(tookS).toBeLessThan(4.8);
  },
);

test.each([1, 2, 3, 4, 5, 6])(
  "plant %d: a cell that rises by 0.15 V/s behind a frozen board stays under 4.2 V",
  (seed) => {
    const step = plant(store, new Random(seed), {
      startCharge: 0.9,
      noiseV: 0,
      ohm: store.cells.resistanceOhm,
    });
    let frozen = [];
    for (let count = 0; count < 100; count++)
      step(50, (sample) => {
        frozen = sample.voltagesV;
        return sample;
      });
    const tookS = secondsUntil("cells-frozen", (sinceS) =>
      step(50, (sample) => ({ ...sample, voltagesV: frozen, packV: sample.packV + 0.15 * sinceS })),
    );
    expect(frozen[0] + 0.15 * tookS).toBeLessThan(4.1);
  },
);
