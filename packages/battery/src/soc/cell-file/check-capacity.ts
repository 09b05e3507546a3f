import { InputError } from "@cellwarden/input";
import { columnFlag } from "@cellwarden/input/table";
import { at, median } from "../../numeric/index.ts";
import type { CellLog } from "../cell-log.ts";
import type { Clock } from "./clock.ts";
import type { CellTable } from "./columns.ts";
import { typicalStep } from "./time-units.ts";

/** In capacities. An overcharge or a generous cell passes the first; only a mistake passes the second. */
const SWING = { doubtful: 1.5, impossible: 3 };
/** Over weeks, a sensor's offset or a float current adds up to any charge at all, so this much is not counted. */
const OFFSET_C_RATE = 0.05;
/** Minutes read as seconds leave 1.7 % of the charge. */
const TINY_SHARE = 0.025;

/** Compares the charge that the current moves with the cell's capacity. Stops, or returns a warning, if they differ. */
export function checkCapacity(
  log: CellLog,
  table: CellTable,
  clock: Clock,
  capacityAh: number,
): string | undefined {
  const {
    file,
    found: { time, current },
  } = table;
  const timeFlag = (unit: string): string => columnFlag("--time-column", time, unit);
  const isTimeOpen = !time.unitFrom && !clock.isSettled;
  if (isTimeOpen && sweepsWithoutCharge(log, capacityAh)) {
    const cause = `the voltage covers much of its range while less than ${100 * TINY_SHARE} % of ${capacityAh} Ah flows`;
    throw new InputError(
      `${cause}; give the time's unit, as in ${timeFlag("min")} or ${timeFlag("h")} or ${timeFlag("s")}`,
      { file },
    );
  }

  const swingAh = largestSwing(log, OFFSET_C_RATE * capacityAh);
  if (swingAh <= SWING.doubtful * capacityAh) return undefined;
  const cause = `the current moves ${Number(swingAh.toPrecision(3))} Ah or more in one go, but the cell holds ${capacityAh} Ah`;
  const flags = [
    ...(current.unitFrom ? [] : [columnFlag("--current-column", current, "mA")]),
    ...(isTimeOpen ? [timeFlag("ms")] : []),
  ];
  const ifUnit =
    flags.length > 0 && swingAh > 10 * capacityAh
      ? `if a unit is wrong, give ${flags.join(" or ")}; otherwise `
      : "";
  const message = `${cause}; ${ifUnit}give the cell's capacity with --capacity-ah`;
  if (swingAh <= SWING.impossible * capacityAh) return message;
  throw new InputError(message, { file });
}

/** The most charge that goes one way without a gap in the log, in which anything may have happened. */
function largestSwing({ timeS, currentA, voltageV }: CellLog, offsetA: number): number {
  const gapS = Math.max(400, 20 * typicalStep(timeS));
  let [inAh, outAh, largestAh] = [0, 0, 0];
  for (let row = 1; row < timeS.length; row++) {
    const stepS = at(timeS, row) - at(timeS, row - 1);
    const meanA = (at(currentA, row - 1) + at(currentA, row)) / 2;
    // A log of discharges alone leaves the charges out, and the voltage leaps where each one was.
    const leap = at(voltageV, row) / at(voltageV, row - 1);
    inAh = stepS > gapS || leap < 0.87 ? 0 : Math.max(0, inAh + ((meanA - offsetA) * stepS) / 3600);
    outAh = stepS > gapS || leap > 1.15 ? 0 : Math.max(0, outAh + ((-meanA - offsetA) * stepS) / 3600);
    largestAh = Math.max(largestAh, inAh, outAh);
  }
  return largestAh;
}

/** At one and the same current, only a change of charge moves the voltage far. */
function sweepsWithoutCharge({ timeS, currentA, voltageV }: CellLog, capacityAh: number): boolean {
  const movedAs = currentA.reduce(
    (total, value, row) => total + Math.abs(value) * (at(timeS, row) - at(timeS, Math.max(0, row - 1))),
    0,
  );
  const loadsA = currentA.filter((value) => Math.abs(value) > 0.01 * capacityAh).sort();
  if (movedAs / 3600 > TINY_SHARE * capacityAh || loadsA.length < 10) return false;
  return [0.25, 0.75].some((share) => {
    const usualA = at(loadsA, Math.floor(share * loadsA.length));
    const volts = voltageV
      .filter((value, row) => value > 0 && Math.abs(at(currentA, row) / usualA - 1) < 0.1)
      .sort();
    // A glitch at either end is passed over.
    return volts.length >= 10 && at(volts, volts.length - 2) - at(volts, 1) > 0.12 * median(volts);
  });
}
