import { at } from "../../numeric/index.ts";
import { type CellLog, integrateCurrent } from "../cell-log.ts";

/** Over a longer step the tester may have moved charge that the file does not show. */
const MAX_LOGGED_STEP_S = 120;
const SEGMENTS = 40;
const MAX_MISMATCH = 0.25;

/**
 * Turns a tester's counter, or its pair of counters for charge and discharge, into the net charge since the first row.
 * Counters differ in their sign, and some have none or restart at each step. The reading that agrees best with the
 * current is taken; undefined if none does.
 */
export function chargeFromCounter(log: CellLog, counters: readonly Float64Array[]): Float64Array | undefined {
  const integralAh = integrateCurrent(log);
  const flowedAh = integralAh.map((chargeAh, row) => chargeAh - at(integralAh, Math.max(0, row - 1)));
  const [first, second] = counters.map((counter) => increments(counter, flowedAh));
  if (!first) return undefined;
  const net = second ? first.map((stepAh, row) => Math.abs(stepAh) - Math.abs(at(second, row))) : first;
  const unsigned = net.map((stepAh, row) => Math.abs(stepAh) * (at(flowedAh, row) > 0 ? 1 : -1));
  const mismatches = [net, net.map((stepAh) => -stepAh), unsigned].map((stepsAh) => ({
    stepsAh,
    mismatch: mismatch(log.timeS, stepsAh, flowedAh),
  }));
  // A later reading has to be clearly better, since only a signed counter knows the direction of an unlogged step.
  const best = mismatches.reduce((a, b) => (b.mismatch < a.mismatch - 0.05 ? b : a));
  if (!(best.mismatch < MAX_MISMATCH)) return undefined;
  let totalAh = 0;
  return best.stepsAh.map((stepAh) => {
    totalAh += stepAh;
    return totalAh;
  });
}

function increments(counter: Float64Array, flowedAh: Float64Array): Float64Array {
  return counter.map((value, row) => {
    const before = at(counter, Math.max(0, row - 1));
    const reachAh = 2 * Math.abs(at(flowedAh, row));
    const restarted = Math.abs(value) <= reachAh && Math.abs(before) > 2 * reachAh;
    return restarted ? value : value - before;
  });
}

/** Compared over segments of many rows, since a counter may be rounded more coarsely than one row's charge. */
function mismatch(timeS: Float64Array, stepsAh: Float64Array, flowedAh: Float64Array): number {
  const differencesAh = new Float64Array(SEGMENTS);
  const totalsAh = new Float64Array(SEGMENTS);
  for (let row = 1; row < timeS.length; row++) {
    if (at(timeS, row) - at(timeS, row - 1) > MAX_LOGGED_STEP_S && at(flowedAh, row) === 0) continue;
    const segment = Math.floor((row * SEGMENTS) / timeS.length);
    (differencesAh[segment] as number) += at(stepsAh, row) - at(flowedAh, row);
    (totalsAh[segment] as number) += at(flowedAh, row);
  }
  const size = (values: Float64Array): number => values.reduce((total, value) => total + Math.abs(value), 0);
  return size(differencesAh) / (size(totalsAh) + 1e-9);
}
