import { at, sum } from "../numeric/index.ts";
import type { Flow, Port } from "./flow.ts";
import { averagedFlyback } from "./flyback-averaged.ts";
import type { FlybackDesign } from "./flyback-design.ts";

/** A converter's place in a stack: each secondary spans `cellsPerWinding` neighbouring cells. */
export interface Converter {
  /** 0 levels cells within a module, 1 levels modules, and so on. */
  readonly tier: number;
  readonly firstCell: number;
  readonly windings: number;
  readonly cellsPerWinding: number;
  readonly design: FlybackDesign;
}

/**
 * The converters of a stack, lowest tier first. `[12, 8]` is 8 modules of 12 cells: one converter in each module
 * and one across the modules. A tier of one has nothing to level and gets none.
 */
export function converterTree(
  tiers: readonly number[],
  design: (windings: number, cellsPerWinding: number) => FlybackDesign,
): Converter[] {
  const cells = tiers.reduce((product, size) => product * size, 1);
  const converters: Converter[] = [];
  let cellsPerWinding = 1;
  for (const [tier, windings] of tiers.entries()) {
    if (windings === 1) continue;
    const shared = { tier, windings, cellsPerWinding, design: design(windings, cellsPerWinding) };
    cellsPerWinding *= windings;
    for (let firstCell = 0; firstCell < cells; firstCell += cellsPerWinding)
      converters.push({ ...shared, firstCell });
  }
  return converters;
}

/** Adds up a value of each cell, such as its voltage, over each of a converter's secondaries. */
export function windingTotals(converter: Converter, cellValues: readonly number[]): number[] {
  const { firstCell, windings, cellsPerWinding } = converter;
  const totals: number[] = [];
  for (let start = firstCell; totals.length < windings; start += cellsPerWinding)
    totals.push(
      cellsPerWinding === 1 ? at(cellValues, start) : sum(cellValues.slice(start, start + cellsPerWinding)),
    );
  return totals;
}

export interface Drive {
  readonly converter: Converter;
  readonly duty: number;
}

/** What the converters that run do to each cell of the stack. */
export function treeFlow(drives: readonly Drive[], cells: readonly Port[]): Flow {
  const voltagesV = cells.map((cell) => cell.voltageV);
  const resistancesOhm = cells.map((cell) => cell.resistanceOhm);
  const currentsA = cells.map(() => 0);
  const flows = drives.map(({ converter, duty }) => {
    const { firstCell, windings, cellsPerWinding, design } = converter;
    const windingsOhm = windingTotals(converter, resistancesOhm);
    const ports = windingTotals(converter, voltagesV).map((voltageV, winding) => {
      return { voltageV, resistanceOhm: at(windingsOhm, winding) };
    });
    const flow = averagedFlyback(design, duty, ports);
    for (let offset = 0; offset < windings * cellsPerWinding; offset++) {
      const cell = firstCell + offset;
      currentsA[cell] = at(currentsA, cell) + at(flow.currentsA, Math.floor(offset / cellsPerWinding));
    }
    return flow;
  });
  return {
    currentsA,
    diodeLossW: sum(flows.map((flow) => flow.diodeLossW)),
    resistiveLossW: sum(flows.map((flow) => flow.resistiveLossW)),
    converters: flows.flatMap((flow) => flow.converters),
  };
}
