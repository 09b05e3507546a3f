import { type Chemistry, factsOf } from "../chemistry/index.ts";
import { at, sum } from "../numeric/index.ts";
import { type Converter, converterTree, treeFlow, windingTotals } from "./converter-tree.ts";
import type { Flow, Port } from "./flow.ts";
import { designFlyback } from "./flyback-design.ts";
import { dutyForCurrent, largestDiscontinuousDuty } from "./flyback-pulse.ts";
import { shuntFlow } from "./passive-circuits.ts";

/** The part of a pack file that describes its balancer. */
interface BalancerSpec {
  readonly cells: {
    readonly chemistry: Chemistry;
    readonly inSeries: number;
    readonly perModule: number;
    readonly capacityAh: number;
  };
  readonly balancing: {
    readonly hardware: string;
    readonly currentA?: number | undefined;
    readonly shuntOhm: number;
    readonly cellTransformer?: Transformer | undefined;
    readonly moduleTransformer?: Transformer | undefined;
  };
}

interface Transformer {
  readonly turnsRatio: number;
  readonly magnetizingH: number;
}

/** A board has one duty ratio for each channel: a converter, or a cell's shunt. `limitA` is a channel's. */
export type Balancer = { readonly channels: number; readonly limitA: number } & (
  | { readonly kind: "flyback"; readonly converters: readonly Converter[] }
  | { readonly kind: "shunt"; readonly shuntOhm: number }
);

/** Keeps clear of the edge of discontinuous conduction, which is worked out from voltages that are a little old. */
const CONDUCTION_MARGIN = 0.95;

export function balancerOf(spec: BalancerSpec): Balancer {
  if (spec.balancing.hardware !== "shunt") return flybackBalancerOf(spec);
  return {
    kind: "shunt",
    channels: spec.cells.inSeries,
    limitA: limitOfCellA(spec),
    shuntOhm: spec.balancing.shuntOhm,
  };
}

/** One converter in each module, then one across the modules. */
export function flybackBalancerOf(spec: BalancerSpec): Extract<Balancer, { kind: "flyback" }> {
  const { cells, balancing } = spec;
  const tiers = [cells.perModule, cells.inSeries / cells.perModule];
  // The lowest cell of the lowest module is fed by two converters, which share its limit.
  const limitA = limitOfCellA(spec) / (tiers.includes(1) ? 1 : 2);
  const converters = converterTree(tiers, (windings, cellsPerWinding) =>
    designFlyback({
      windings,
      windingV: cellsPerWinding * factsOf(cells.chemistry).nominalV,
      ratedA: limitA,
      ...(cellsPerWinding === 1 ? balancing.cellTransformer : balancing.moduleTransformer),
    }),
  );
  return { kind: "flyback", channels: converters.length, limitA, converters };
}

function limitOfCellA({ cells, balancing }: BalancerSpec): number {
  return balancing.currentA ?? Math.min(10, cells.capacityAh / 10);
}

export function flybackDuty({ design }: Converter, windingsV: readonly number[], limitA: number): number {
  const [stackV, lowestV] = [sum(windingsV), Math.min(...windingsV)];
  return Math.min(
    dutyForCurrent(design, stackV, lowestV, limitA),
    CONDUCTION_MARGIN * largestDiscontinuousDuty(design, stackV, lowestV),
  );
}

/** The largest duty ratio at which a channel gives or takes no more than `share` of its current limit. */
export function dutyWithin(
  balancer: Balancer,
  channel: number,
  voltagesV: readonly number[],
  share: number,
): number {
  if (balancer.kind === "shunt")
    return share * Math.min(1, (balancer.limitA * balancer.shuntOhm) / at(voltagesV, channel));
  const converter = at(balancer.converters, channel);
  return flybackDuty(converter, windingTotals(converter, voltagesV), share * balancer.limitA);
}

export function balancerFlow(balancer: Balancer, duties: readonly number[], cells: readonly Port[]): Flow {
  if (balancer.kind === "shunt") return shuntFlow(balancer.shuntOhm, duties, cells);
  const drives = balancer.converters.map((converter, channel) => ({ converter, duty: at(duties, channel) }));
  return treeFlow(
    drives.filter(({ duty }) => duty > 0),
    cells,
  );
}
