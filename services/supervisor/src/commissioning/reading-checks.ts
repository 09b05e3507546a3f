import { isWatched, sourceOf } from "@cellwarden/config";
import { largestOffsetA, type Measurements, missingInputs } from "../measurements.ts";
import { type Bench, CheckFailed, meanOf, type Steps, until, untilReady } from "./bench.ts";

// Polled cells take the longest: a round, or a minute for a pack that is asked cell by cell.
const INPUTS_S = 60;
const EMPTY_LINK_SHARE = 0.2;
// The error of an uncalibrated voltage sensor.
const SUM_SHARE = 0.02;
export const BY_HAND_S = 60;

export function requireEmptyLink({ linkV = 0, packV = 0 }: Measurements): void {
  const mostV = EMPTY_LINK_SHARE * packV;
  if (Math.abs(linkV) <= mostV) return;
  throw new CheckFailed(
    `the link is at ${linkV.toFixed(1)} V, and must be below ${mostV.toFixed(0)} V. Switch off every other source on it, and let it drain`,
  );
}

export function* checkInputs(bench: Bench): Steps<string> {
  const lacking = (now: Measurements): string[] => [...missingInputs(now), ...now.unreadyDevices];
  if (!(yield* until(bench, INPUTS_S, (now) => lacking(now).length === 0)))
    throw new CheckFailed(`still missing: ${lacking(bench.measurements).join(", ")}`);
  const currentA = yield* meanOf(bench, 1, "currentA");
  const { packV = 0, linkV = 0, cellMinV, cellMaxV, minC, maxC } = bench.measurements;
  const { limits } = bench.pack;
  if (Math.abs(currentA) > largestOffsetA(bench.pack))
    throw new CheckFailed(`the current reads ${currentA.toFixed(2)} A with the contactors open`);
  if (packV < limits.packMinV || packV > limits.packMaxV)
    throw new CheckFailed(`the pack reads ${packV.toFixed(1)} V, which is outside its limits`);
  requireEmptyLink(bench.measurements);
  // A value beyond a limit holds this up until its fault is raised.
  yield* untilReady(bench);
  return [
    `pack ${packV.toFixed(1)} V, link ${Math.abs(linkV).toFixed(1)} V, current ${Math.abs(currentA).toFixed(2)} A`,
    cellMinV !== undefined && `cells ${cellMinV.toFixed(3)} to ${cellMaxV?.toFixed(3)} V`,
    minC !== undefined && `${minC.toFixed(1)} to ${maxC?.toFixed(1)} °C`,
  ]
    .filter(Boolean)
    .join(", ");
}

export const canCountCells = ({ pack }: Pick<Bench, "pack">): boolean => isWatched(pack, "cells");

export function* checkCellCount(bench: Bench): Steps<string> {
  const { inSeries } = bench.pack.cells;
  yield* until(bench, 1, () => false);
  const { packV = 0, cellMinV = Number.NaN, cellMaxV = Number.NaN, findings, readings } = bench.measurements;
  const miscount = findings.hv?.find(({ code }) => code === "cell-count-wrong");
  if (miscount) throw new CheckFailed(miscount.detail);
  const errorV = readings.packVoltageV.bound ?? SUM_SHARE * packV;
  const [fewest, most] = [(packV - errorV) / cellMaxV, (packV + errorV) / cellMinV];
  const seen = `${packV.toFixed(1)} V is ${((2 * packV) / (cellMinV + cellMaxV)).toFixed(1)} cells`;
  if (!(inSeries > fewest - 0.5 && inSeries < most + 0.5))
    throw new CheckFailed(`${seen}, and cells.inSeries is ${inSeries}`);
  return `${seen}, and the file has ${inSeries}`;
}

export const hasInterlock = ({ pack }: Pick<Bench, "pack">): boolean =>
  sourceOf(pack, "interlock") !== undefined;

export function* checkInterlock(bench: Bench): Steps<string> {
  const code = "interlock-open";
  yield* until(bench, 0, () => true);
  bench.expected = code;
  if (!(yield* until(bench, BY_HAND_S, () => bench.critical?.code === code)))
    throw new CheckFailed(`the loop did not read open within ${BY_HAND_S} s`);
  if (
    !(yield* until(bench, BY_HAND_S, ({ interlockClosed }) => interlockClosed === true && bench.clear(code)))
  )
    throw new CheckFailed(`the loop did not read closed again within ${BY_HAND_S} s`);
  return `opening the loop raised ${code}`;
}
