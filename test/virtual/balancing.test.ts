import { BalancerFrames } from "@cellwarden/can/native";
import { boardProfile, loadPack, transmitIds } from "@cellwarden/config";
import { SocState, valid } from "@cellwarden/proto";
import { describe, expect, it } from "vitest";
import { balancingRig } from "../support/balancing-rig.ts";

const HOUR_S = 3600;
const SMALL = {
  cells: { inSeries: 12, perModule: 6 },
  soc: { enabled: false },
  thermal: { heater: false, cooler: false },
};

function uneven(override = {}) {
  const bench = balancingRig({ ...SMALL, ...override });
  bench.rig.simulated.inject("charge-spread", { value: 10 });
  return bench;
}

it("levels the 96-cell pack from a spread of 10 points, within its limits, and stops", async ({
  annotate,
}) => {
  const { rig, runFor, runUntil, state } = balancingRig();
  rig.simulated.inject("charge-spread", { value: 10 });
  runFor(10);
  const usableBeforeAh = Number(rig.probe("usableAh"));
  expect(rig.probe("chargeSpreadPercent")).toBeCloseTo(10, 2);
  runUntil(() => state().running, 600);
  const foreseenS = state().timeToFinishS.value;

  expect(runUntil(() => state().reason === "the cells are level", 20 * HOUR_S)).toBe(true);
  const [tookS, ranS, heatWh] = [rig.nowS, rig.probe("balancingS"), Number(rig.probe("balancingHeatWh"))];
  runFor(HOUR_S / 2);
  expect(rig.probe("cellSpreadV")).toBeLessThan(0.01);
  expect([rig.probe("balancingS"), rig.probe("balancerRelay"), rig.probe("balancerAwake")]).toEqual([
    ranS,
    false,
    false,
  ]);
  expect(rig.probe("lowestCellEverV")).toBeGreaterThan(rig.pack.limits.cellEmptyV);
  expect(rig.probe("highestCellEverV")).toBeLessThan(rig.pack.limits.cellChargeV);
  expect(rig.probe("balancingPeakA")).toBeLessThan(10);
  expect(rig.raised).toEqual([]);

  expect(Math.abs(state().energyLostJ / HOUR_S / heatWh - 1)).toBeLessThan(0.05);
  expect(state().energyMovedJ).toBeGreaterThan(state().energyLostJ);
  expect(Math.abs(foreseenS / tookS - 1)).toBeLessThan(0.25);
  const regainedAh = Number(rig.probe("usableAh")) - usableBeforeAh;
  await annotate(
    `${(tookS / HOUR_S).toFixed(1)} h (${(foreseenS / HOUR_S).toFixed(1)} h foreseen), ${heatWh.toFixed(0)} Wh of heat, ` +
      `${regainedAh.toFixed(1)} Ah regained, ${(1000 * Number(rig.probe("cellSpreadV"))).toFixed(1)} mV left`,
  );
});

describe("the balancing service", () => {
  it("does not start between the two spreads, but goes on between them after a restart", () => {
    const { rig, runFor, runUntil, state } = balancingRig({ ...SMALL, balancing: { startSpreadV: 0.05 } });
    rig.simulated.inject("charge-spread", { value: 4 });
    runFor(600);
    expect(state()).toMatchObject({ reason: "the cells are level", timeToFinishS: { value: 0 } });
    rig.simulated.inject("charge-spread", { value: 6 });
    runUntil(
      () => Number(rig.probe("balancingS")) > 0 && Number(rig.probe("restedSpreadV")) < 0.045,
      3 * HOUR_S,
    );
    const { energyLostJ } = state();
    rig.cluster.start("balancing");
    runFor(30);
    expect(runUntil(() => state().running, 600)).toBe(true);
    expect(state().spreadV.value).toBeLessThan(0.05);
    expect(state().energyLostJ).toBeGreaterThan(energyLostJ / 2);
  });

  it("lowers the current in the heat and in the cold, and stops at the limit", () => {
    const heatWh = (ambientC: number) => {
      const { rig, runFor } = uneven({ simulation: { ambientC, temperatureSpreadC: 0 } });
      runFor(600);
      return Number(rig.probe("balancingHeatWh"));
    };
    const fullWh = heatWh(25);
    for (const ambientC of [5, 40]) expect(Math.abs(heatWh(ambientC) / fullWh - 0.5)).toBeLessThan(0.1);
    expect(heatWh(-3)).toBe(0);
  });

  it("feeds one far lower cell at close to the limit, and not above it", () => {
    const { rig, runFor, state } = balancingRig({
      ...SMALL,
      cells: { inSeries: 6, perModule: 6 },
      balancing: { currentA: 4 },
    });
    rig.simulated.world.cells.all[2].charge = 0.35;
    runFor(400);
    expect(state().activeCells).toEqual([2]);
    expect(rig.probe("balancingPeakA")).toBeGreaterThan(2.5);
    expect(rig.probe("balancingPeakA")).toBeLessThan(4);
  });

  it("waits while the estimated charge contradicts the voltages", () => {
    const { rig, runFor, state } = uneven();
    while (rig.nowS < 500) {
      const cellSocPercent = rig.simulated.world.cells.all.map((cell) =>
        valid(120 - 100 * cell.charge, rig.nowS, 1),
      );
      rig.cluster.publish({
        topic: "soc",
        message: SocState.create({ packId: "ev", stampS: rig.nowS, cellSocPercent }),
      });
      runFor(10);
    }
    expect([state().reason, rig.probe("balancingS")]).toEqual([
      "the voltages and the estimated charge disagree",
      0,
    ]);
  });

  it.for(["flyback", "shunt"])("raises no false alarm as LFP cells reach the flat, with a %s", (hardware) => {
    const { rig, runUntil, runFor, state } = uneven({
      cells: { chemistry: "lfp", inSeries: 12, perModule: 6, capacityAh: 10 },
      simulation: { socPercent: 94.5 },
      balancing: { hardware, currentA: 4, shuntOhm: 5 },
    });
    runFor(20);
    expect(runUntil(() => state().reason.includes("flat"), 3 * HOUR_S)).toBe(true);
    expect(rig.probe("chargeSpreadPercent")).toBeLessThan(8);
    expect(rig.raised).toEqual([]);
  });

  it("wakes the board with a pulse, holds it, releases it, and then leaves the bus alone", () => {
    const { rig, runFor } = uneven({ balancing: { restS: 200, runS: 60 } });
    const { power } = new BalancerFrames(boardProfile(BalancerFrames.PROFILE));
    const sent = [];
    rig.cluster.listen("wire.out", ({ frames }) =>
      sent.push(...frames.filter((frame) => power.matches(frame))),
    );
    runFor(450);
    const lines = sent.map((frame) => Object.values(power.read(frame)).join(""));
    expect(lines.join(" ")).toMatch(/^(11 )+(01 )+(00 ?)+$/);
    expect(sent.at(-1).timeS).toBeLessThan(320);
  });
});

describe("the pack file", () => {
  it("lets nothing be sent in monitor mode", () => {
    expect(transmitIds(loadPack("ev", { mode: "monitor" }), "balancing")).toEqual([]);
  });

  it.for([
    [{ balancing: { stopSpreadV: 0.03 } }, "must be above stopSpreadV"],
    [{ cells: { perModule: 7 } }, "a flyback needs equal modules"],
    [{ balancing: { cellTransformer: { turnsRatio: 12, magnetizingH: 3e-4 } } }, "turnsRatio must be below"],
  ] as const)("refuses %j", ([override, cause]) => {
    expect(() => loadPack("ev", override)).toThrow(cause);
  });
});
