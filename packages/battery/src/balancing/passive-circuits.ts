import { at, sum } from "../numeric/index.ts";
import type { Flow, Port } from "./flow.ts";

/** A resistor that is switched across each cell for that cell's share of the time. */
export function shuntFlow(shuntOhm: number, duties: readonly number[], cells: readonly Port[]): Flow {
  const currentsA = cells.map(
    (cell, index) => (-at(duties, index) * cell.voltageV) / (shuntOhm + cell.resistanceOhm),
  );
  return asHeat(currentsA, cells);
}

/**
 * A capacitor that is switched between each pair of neighbours, which acts as a resistor of 1 / (f · C).
 * Charge is kept, and reaches a far cell only through all those between.
 */
export function switchedCapacitorFlow(linkOhm: number, cells: readonly Port[]): Flow {
  // The links form a tridiagonal system. As in the flyback, a port's resistance counts twice in the sharing.
  const rows: { currentA: number; shareOfNext: number }[] = [];
  for (let link = 0; link < cells.length - 1; link++) {
    const [lower, upper] = [at(cells, link), at(cells, link + 1)];
    const before = rows.at(-1) ?? { currentA: 0, shareOfNext: 0 };
    const pivotOhm = linkOhm + 2 * upper.resistanceOhm + 2 * lower.resistanceOhm * (1 - before.shareOfNext);
    rows.push({
      currentA: (lower.voltageV - upper.voltageV + 2 * lower.resistanceOhm * before.currentA) / pivotOhm,
      shareOfNext: (2 * upper.resistanceOhm) / pivotOhm,
    });
  }
  const currentsA = cells.map(() => 0);
  let leavingA = 0;
  for (let cell = cells.length - 1; cell >= 0; cell--) {
    const row = rows[cell - 1];
    const arrivingA = row ? row.currentA + row.shareOfNext * leavingA : 0;
    currentsA[cell] = arrivingA - leavingA;
    leavingA = arrivingA;
  }
  return asHeat(currentsA, cells);
}

/** These circuits store nothing, so whatever power leaves the terminals is heat. */
function asHeat(currentsA: readonly number[], cells: readonly Port[]): Flow {
  const powersW = cells.map((cell, index) => {
    const currentA = at(currentsA, index);
    return -currentA * (cell.voltageV + cell.resistanceOhm * currentA);
  });
  return { currentsA, diodeLossW: 0, resistiveLossW: sum(powersW), converters: [] };
}
