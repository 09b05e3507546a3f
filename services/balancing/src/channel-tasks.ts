import { type Balancer, type Converter, measurableGap, windingTotals } from "@cellwarden/battery/balancing";
import { openCircuitV } from "@cellwarden/battery/chemistry";
import type { Pack } from "@cellwarden/config";
import { type Reading, trusted } from "@cellwarden/proto";
import { converterTimeS } from "./converter-time.ts";

/** What one channel has to do. */
export interface ChannelTask {
  /** From its highest cell, or module's mean cell, to the lowest, as far as the voltages show it. */
  readonly gap: { readonly voltageV: number; readonly charge: number };
  /** How long that takes at the full current. */
  readonly workS: number;
}

/** Below this charge a cell has nothing to spare. */
const RESERVE = 0.03;

/** For each channel, what rested voltages ask of it; undefined where they ask nothing. */
export function channelTasks(
  pack: Pack,
  balancer: Balancer,
  restedV: readonly number[],
): (ChannelTask | undefined)[] {
  if (balancer.kind === "shunt") return shuntTasks(pack, balancer, restedV);
  const { converters, limitA } = balancer;
  const tiers = new Set(converters.map(({ tier }) => tier)).size;
  // A cell can be off its module's mean, and that mean off the pack's, so the tiers share the allowance.
  const levelV = pack.balancing.stopSpreadV / tiers;
  const tasks = converters.map((converter) => converterTask(pack, converter, limitA, levelV, restedV));
  // Feeding a module raises its highest cell too, and drawing on it lowers its lowest.
  const isNearLimit = Math.max(...restedV) > pack.limits.cellChargeV || Math.min(...restedV) < reserveV(pack);
  return isNearLimit ? withoutModuleTier(balancer, tasks) : tasks;
}

/** Leaves out the converter across the modules for as long as one within a module has work. */
export function withoutModuleTier(
  balancer: Balancer,
  tasks: readonly (ChannelTask | undefined)[],
): (ChannelTask | undefined)[] {
  const tiers = balancer.kind === "flyback" ? balancer.converters.map(({ tier }) => tier) : [];
  const cellsHaveWork = tasks.some((task, channel) => task && tiers[channel] === 0);
  return tasks.map((task, channel) => (cellsHaveWork && tiers[channel] !== 0 ? undefined : task));
}

function converterTask(
  { cells }: Pack,
  converter: Converter,
  limitA: number,
  levelV: number,
  restedV: readonly number[],
): ChannelTask | undefined {
  const meansV = windingTotals(converter, restedV).map((totalV) => totalV / converter.cellsPerWinding);
  const gap = measurableGap(cells.chemistry, Math.max(...meansV), Math.min(...meansV));
  if (gap.voltageV <= levelV) return undefined;
  // Aims a little past the allowance, or the last of it would take many short runs.
  const workS = converterTimeS(cells, converter, { limitA, levelV: 0.8 * levelV }, meansV);
  return workS > 0 ? { gap, workS } : undefined;
}

function shuntTasks(
  pack: Pack,
  { limitA, shuntOhm }: Extract<Balancer, { kind: "shunt" }>,
  restedV: readonly number[],
): (ChannelTask | undefined)[] {
  const { cells, balancing } = pack;
  const floorV = Math.max(Math.min(...restedV), reserveV(pack));
  return restedV.map((voltageV) => {
    const gap = measurableGap(cells.chemistry, voltageV, floorV);
    if (gap.voltageV <= balancing.stopSpreadV) return undefined;
    // Aims short of the lowest cell, since charge that is bled too far cannot be put back.
    const charge = gap.charge * (1 - balancing.stopSpreadV / (2 * gap.voltageV));
    return { gap, workS: (charge * 3600 * cells.capacityAh) / Math.min(limitA, voltageV / shuntOhm) };
  });
}

function reserveV({ cells, limits }: Pack): number {
  return Math.max(limits.cellEmptyV, openCircuitV(cells.chemistry, RESERVE));
}

/** Whether the estimator is sure that the cell of lowest voltage holds more charge than the cell of highest. */
export function estimateDisagrees(restedV: readonly number[], estimatedPercent: readonly Reading[]): boolean {
  const [low, high] = [Math.min, Math.max].map((pick) => estimatedPercent[restedV.indexOf(pick(...restedV))]);
  const [lowPercent, highPercent] = [trusted(low), trusted(high)];
  if (lowPercent === undefined || highPercent === undefined) return false;
  return lowPercent - highPercent > (low?.bound ?? 0) + (high?.bound ?? 0);
}
