import { balancerFlow, balancerOf, spread, unevenCharges, usableAh } from "@cellwarden/battery/balancing";
import { openCircuitV } from "@cellwarden/battery/chemistry";
import { at, mean, type Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { BalancerFrames } from "@cellwarden/can/native";
import { boardProfile } from "@cellwarden/config";
import { every } from "../every.ts";
import type { Injected } from "../part.ts";
import type { Board, BoardFactory, World } from "../world.ts";
import { BalancerSupply } from "./balancer-supply.ts";

const FAULTS = {
  "balancer-stuck-on": "makes channel `index` conduct whatever the board and its relay are told",
  "balancer-dead": "keeps channel `index` from conducting or, with no index, the board from waking",
  "balancer-no-transfer": "lets every channel report current while no charge moves",
  "cell-leak": "drains `value` amperes from cell `index`",
  "charge-spread": "spreads the cells' charges over `value` points, within and between modules",
};
const STUCK_DUTY = { flyback: 0.35, shunt: 1 };

export const balancerBoard: BoardFactory = (world, random) =>
  world.pack.balancing.hardware === "none" ? undefined : createBoard(world, random);

function createBoard(world: World, random: Random): Board {
  const { pack, cells, circuit, faults } = world;
  const balancer = balancerOf(pack);
  const frames = new BalancerFrames(boardProfile(BalancerFrames.PROFILE));
  const supply = new BalancerSupply(pack.timing.serviceLostS / 2);
  const periodS = pack.timing.serviceLostS / 12;
  const isUpdateDue = every(periodS);
  const commanded = Array.from({ length: balancer.channels }, () => 0);
  /** What this board has added to each cell's side current, which other boards also use. */
  let appliedA = cells.all.map(() => 0);
  let conducts: boolean[] = [];
  let appliedSpread: Injected | undefined;
  const totals = { heatJ: 0, runS: 0, peakA: 0 };
  const charges = (): number[] => cells.all.map((cell) => cell.charge);

  function duties(): number[] {
    const [stuck, dead] = [faults.get("balancer-stuck-on"), faults.get("balancer-dead")];
    return commanded.map((duty, channel) => {
      if (stuck && (stuck.index ?? 0) === channel) return STUCK_DUTY[balancer.kind];
      return dead?.index === channel ? 0 : duty;
    });
  }

  function update(): void {
    const running = duties();
    conducts = running.map((duty) => duty > 0);
    const currentsA = cells.all.map(() => 0);
    if (conducts.includes(true) && !faults.has("balancer-no-transfer")) {
      // The circuit sees terminal voltages, sag and all.
      const ports = cells.all.map((cell) => ({
        voltageV: cell.sourceV + circuit.currentA * cell.seriesOhm,
        resistanceOhm: cell.seriesOhm,
      }));
      const flow = balancerFlow(balancer, running, ports);
      currentsA.splice(0, currentsA.length, ...flow.currentsA);
      totals.heatJ += (flow.diodeLossW + flow.resistiveLossW) * periodS;
      totals.runS += periodS;
      totals.peakA = Math.max(totals.peakA, ...flow.currentsA.map(Math.abs));
    }
    const { index: leaking = 0, value: leakA = 0 } = faults.get("cell-leak") ?? {};
    if (leaking < currentsA.length) currentsA[leaking] = at(currentsA, leaking) - leakA;
    for (const [index, cell] of cells.all.entries())
      cell.sideCurrentA += at(currentsA, index) - at(appliedA, index);
    appliedA = currentsA;
  }

  function spreadCharges(): void {
    const injected = faults.get("charge-spread");
    if (!injected || injected === appliedSpread) return;
    appliedSpread = injected;
    const uneven = unevenCharges(
      pack.cells,
      { middle: mean(charges()), width: (injected.value ?? 10) / 100 },
      random,
    );
    for (const [index, cell] of cells.all.entries()) cell.charge = at(uneven, index);
    cells.refresh();
  }

  return {
    faults: FAULTS,
    probes: {
      balancerAwake: () => supply.isAwake,
      balancing: () => conducts.includes(true),
      balancingS: () => totals.runS,
      balancingHeatWh: () => totals.heatJ / 3600,
      balancingPeakA: () => totals.peakA,
      chargeSpreadPercent: () => 100 * spread(charges()),
      restedSpreadV: () => spread(charges().map((charge) => openCircuitV(pack.cells.chemistry, charge))),
      usableAh: () => usableAh(cells.all),
    },
    receive(frame: CanFrame, nowS: number): void {
      const power = frames.power.read(frame);
      if (power) supply.command(power.Wake === 1, power.Hold === 1, nowS);
      else if (supply.isAwake) frames.readDuties(frame, commanded);
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      const wasAwake = supply.isAwake;
      const dead = faults.get("balancer-dead");
      supply.step(world.relays.balancer && !(dead && dead.index === undefined), nowS);
      const hasShutDown = wasAwake && !supply.isAwake;
      if (hasShutDown) commanded.fill(0);
      if (!isUpdateDue(nowS) && !hasShutDown) return;
      spreadCharges();
      update();
      if (supply.isAwake || conducts.includes(true))
        for (const frame of frames.writeStatus(conducts, nowS)) send(frame);
    },
  };
}
