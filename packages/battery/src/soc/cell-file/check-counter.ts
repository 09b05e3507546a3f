import { InputError } from "@cellwarden/input";
import { columnFlag } from "@cellwarden/input/table";
import { at } from "../../numeric/index.ts";
import type { CellLog } from "../cell-log.ts";
import type { Clock } from "./clock.ts";
import type { CellTable } from "./columns.ts";
import { isAbout, TIME_UNITS, timeUnitOf } from "./time-units.ts";

/** A counter may be rounded more coarsely than one row's charge, so a stretch holds several of its changes. */
const CHANGES_A_STRETCH = 8;

/**
 * Compares the integral of the current with the tester's own count. Stops where a wrong unit would explain the
 * difference, or where the column is known to be a counter. Returns whether it found the two to differ.
 */
export function checkCounter(
  log: CellLog,
  counters: readonly Float64Array[],
  table: CellTable,
  clock: Clock,
): boolean {
  const { time, current, ah, charged, discharged } = table.found;
  const counter = ah ?? charged ?? discharged;
  const ratio = steadyRatio(log, counters);
  if (!counter || ratio === undefined || isAbout(ratio, 1)) return false;

  // A stated unit is doubted only on the word of a counter that states its own.
  const isOpen = ({ unitFrom }: typeof time): boolean =>
    !unitFrom || (unitFrom === "file" && counter.unitFrom !== undefined);
  const timeUnit = timeUnitOf(ratio * (TIME_UNITS.find(([name]) => name === time.unit)?.[1] ?? 1));
  const currentUnit =
    current.unit === "A" ? isAbout(ratio, 1e-3) && "mA" : current.unit === "mA" && isAbout(ratio, 1e3) && "A";
  const flags = [
    ...(currentUnit && isOpen(current) ? [columnFlag("--current-column", current, currentUnit)] : []),
    ...(timeUnit && isOpen(time) && !clock.isSettled ? [columnFlag("--time-column", time, timeUnit[0])] : []),
  ];
  // A counter without a unit may simply be in mAh.
  const isInMah = !counter.unitFrom && isAbout(ratio, 1e3);
  if (flags.length === 0 && (!table.format || isInMah)) return true;
  const cause = `${JSON.stringify(counter.heading)} counts ${Number(ratio.toPrecision(3))} times the charge that the current and the time give`;
  const ifUnit = flags.length > 0 ? `if a unit is wrong, give ${flags.join(" or ")}; ` : "";
  throw new InputError(`${cause}; ${ifUnit}if the counter is wrong, give --ah-column none`, {
    file: table.file,
  });
}

/** The counted charge over the integrated one, if most stretches of the test agree on it. */
function steadyRatio({ timeS, currentA }: CellLog, counters: readonly Float64Array[]): number | undefined {
  const ratios: number[] = [];
  let [countedAh, flowedAh, changes] = [0, 0, 0];
  for (let row = 1; row < timeS.length && counters.length > 0; row++) {
    const [beforeA, nowA] = [at(currentA, row - 1), at(currentA, row)];
    // Between rows of very different current, the file does not show what flowed.
    if (!(nowA / beforeA > 0.5 && nowA / beforeA < 2)) continue;
    let stepAh = 0;
    for (const counter of counters) stepAh += Math.abs(at(counter, row) - at(counter, row - 1));
    countedAh += stepAh;
    flowedAh += (Math.abs(beforeA + nowA) * (at(timeS, row) - at(timeS, row - 1))) / 7200;
    if (stepAh === 0 || ++changes < CHANGES_A_STRETCH) continue;
    ratios.push(countedAh / flowedAh);
    [countedAh, flowedAh, changes] = [0, 0, 0];
  }
  if (ratios.length < 3) return undefined;
  const sorted = Float64Array.from(ratios).sort();
  const quantile = (share: number): number => at(sorted, Math.floor(share * sorted.length));
  return quantile(0.75) < 1.25 * quantile(0.25) ? quantile(0.5) : undefined;
}
