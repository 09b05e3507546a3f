import { at, interpolate } from "../../numeric/index.ts";
import type { Chemistry } from "../cell-model.ts";
import { type Grid, LITHIUM_V } from "../circuit.ts";
import { FIRST_LOAD, OPEN_POINTS, TERMS } from "../circuit-table.ts";
import { FIRST_LAG, LAGS_S } from "../load-history.ts";

/** States that a weighted sum of unknowns is near zero, or near `targetV`. Volts are those of a lithium-ion cell. */
type AddPrior = (unknowns: number[], factors: number[], sigmaV: number, targetV?: number) => void;

// How far a table's value is expected to lie from zero, from its neighbours in charge and 10 K away, and from both.
const CORRECTION_V = { size: 0.05, byCharge: 0.009, byTemperature: 0.012, twist: 0.004 };
const LOAD_V_PER_C_RATE = { size: 0.15, byCharge: 0.01, byTemperature: 0.012, twist: 0.004 };
const NEXT_BRANCH_V_PER_C_RATE = 0.02;
/** Lead-acid tests are mostly steady discharges, which cannot tell resistance from ageing between them. */
const LEAD_ACID_LOAD_SHARE = 0.1;

/**
 * The priors for any cell: smooth tables, and neighbouring RC branches of similar size. They decide what the tests do
 * not show, such as slow diffusion after short pulses, and keep the problem well posed for any mix of files.
 */
export function addPriors(grid: Grid, chemistry: Chemistry, addPrior: AddPrior): void {
  addOpenCircuitPriors(grid, addPrior);
  const { socs, temperaturesC } = grid;
  const spacing = (at(temperaturesC, 1) - at(temperaturesC, 0)) / 10;
  for (const [knot, soc] of socs.entries()) {
    // Everything changes faster near empty and near full.
    const widening = soc < at(socs, 0) + 0.17 || soc > 0.94 ? 3 : 1;
    for (const temperature of temperaturesC.keys()) {
      for (let term = 0; term < TERMS; term++) {
        const here = grid.termsIndex(knot, temperature) + term;
        const [fuller, warmer] = [here + grid.stride, here + TERMS];
        const [hasFuller, hasWarmer] = [knot + 1 < socs.length, temperature + 1 < temperaturesC.length];
        const sigma = term < FIRST_LOAD ? CORRECTION_V : LOAD_V_PER_C_RATE;
        const share = term >= FIRST_LOAD && chemistry === "lead-acid" ? LEAD_ACID_LOAD_SHARE : 1;
        addPrior([here], [1], widening * share * sigma.size);
        if (hasFuller) addPrior([here, fuller], [1, -1], widening * sigma.byCharge);
        if (hasWarmer) addPrior([here, warmer], [1, -1], widening * spacing * sigma.byTemperature);
        if (hasFuller && hasWarmer)
          addPrior([here, warmer, fuller, fuller + TERMS], [1, -1, -1, 1], widening * spacing * sigma.twist);
        const lag = term - FIRST_LOAD - FIRST_LAG;
        if (lag > 1 && lag < LAGS_S.length)
          addPrior([here - 1, here], [1, -1], widening * NEXT_BRANCH_V_PER_C_RATE);
      }
    }
  }
}

function addOpenCircuitPriors(grid: Grid, addPrior: AddPrior): void {
  const last = (grid.socs.length - 1) * OPEN_POINTS;
  const knotPoints = grid.socs.map((_, knot) => knot * OPEN_POINTS);
  const socAt = (point: number): number => interpolate(knotPoints, grid.socs, point);
  for (let point = 0; point < last + OPEN_POINTS; point++) {
    const [below, here, above] = [
      grid.openIndex(point - 1),
      grid.openIndex(point),
      grid.openIndex(point + 1),
    ];
    const widening = point < 3 * OPEN_POINTS || point > last - 3 * OPEN_POINTS ? 20 : 1;
    addPrior([here], [1], 100, LITHIUM_V);
    addPrior([here + 1], [1], 0.1);
    if (point >= last) continue;
    addPrior([here + 1, above + 1], [1, -1], widening * 0.004);
    if (point === 0) continue;
    const [down, up] = [socAt(point) - socAt(point - 1), socAt(point + 1) - socAt(point)];
    const [lower, upper] = [(down + up) / 2 / down, (down + up) / 2 / up];
    addPrior([below, here, above], [lower, -lower - upper, upper], widening * 0.001);
  }
}
