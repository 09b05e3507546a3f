import {
  averagedFlyback,
  type Converter,
  flybackDuty,
  measurableGap,
  spread,
} from "@cellwarden/battery/balancing";
import { mean } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";

const SLICES = 8;
/** Keeps the time finite for a converter whose model moves nothing. */
const MIN_SHARE_OF_LIMIT = 1e-4;

/**
 * How long a converter needs to bring its windings, given by their mean cell voltage, within `levelV`. The last
 * millivolts are the slowest, since close windings share the current, so the model is asked along the way.
 */
export function converterTimeS(
  cells: Pack["cells"],
  converter: Converter,
  { limitA, levelV }: { readonly limitA: number; readonly levelV: number },
  meansV: readonly number[],
): number {
  const { design, cellsPerWinding } = converter;
  const middleV = mean(meansV);
  const sliceRatio = (levelV / spread(meansV)) ** (1 / SLICES);
  const after = (slices: number): number[] =>
    meansV.map((voltageV) => middleV + (voltageV - middleV) * sliceRatio ** slices);
  const resistanceOhm = (cellsPerWinding * cells.resistanceOhm) / 2;
  let timeS = 0;
  for (let slice = 0; slice < SLICES; slice++) {
    const windingsV = after(slice + 0.5).map((voltageV) => voltageV * cellsPerWinding);
    const ports = windingsV.map((voltageV) => ({ voltageV, resistanceOhm }));
    const { currentsA } = averagedFlyback(design, flybackDuty(converter, windingsV, limitA), ports);
    const [fromV, toV] = [after(slice), after(slice + 1)];
    const takesS = (charge: number, currentA: number): number =>
      (charge * 3600 * cells.capacityAh) / Math.max(currentA, MIN_SHARE_OF_LIMIT * limitA);
    timeS += Math.max(
      takesS(
        measurableGap(cells.chemistry, Math.max(...fromV), Math.max(...toV)).charge,
        mean(currentsA) - Math.min(...currentsA),
      ),
      takesS(
        measurableGap(cells.chemistry, Math.min(...toV), Math.min(...fromV)).charge,
        Math.max(...currentsA) - mean(currentsA),
      ),
    );
  }
  return timeS;
}
