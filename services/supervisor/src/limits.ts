import type { Pack } from "@cellwarden/config";
import { membershipOf } from "@cellwarden/config/bank";
import type { CurrentLimit, Limits, Phase } from "@cellwarden/proto";
import { type Direction, ratingOf } from "./direction.ts";
import type { ActiveFault } from "./fault-monitor.ts";
import { type ControlState, isCovered, type Measurements } from "./measurements.ts";
import { allowedA } from "./reported-limits.ts";

// Each curve falls in a straight line from the full rating to zero across its band.
const HOT_BAND_C = 5;
const COLD_BAND_C = 10;
const SOC_BAND_PERCENT = 10;
/** The voltage band is what the rated current drops across this many times a cell's resistance. */
const VOLTAGE_BAND_FACTOR = 1.5;
// The estimated charge may be wrong, so it derates no further than this unless the pack file sets a window.
const SOC_FLOOR = 0.2;

const NO_DATA: CurrentLimit = { currentA: 0, reason: "no-data" };

export const NO_LIMITS: Limits = {
  charge: NO_DATA,
  discharge: NO_DATA,
  chargeVoltageV: 0,
  dischargeVoltageV: 0,
};

/** The next limits. They fall at once and rise on a ramp, and each names what binds it. */
export function nextLimits(
  previous: Limits,
  elapsedS: number,
  measurements: Measurements,
  phase: Phase,
  faults: readonly ActiveFault[],
): Limits {
  const { limits, cells } = measurements.pack;
  const next = (direction: Direction): CurrentLimit => {
    const limit = blocked(direction, phase, faults) ?? leastOfOursAndThePacks(direction, measurements);
    return ramped(limit, previous, elapsedS, direction, measurements.pack);
  };
  // When one cell is above the rest, it reaches its limit at a lower pack voltage, so the charge voltage is lowered.
  const { packV, cellMaxV, reported } = measurements;
  const aheadV =
    packV === undefined || cellMaxV === undefined ? 0 : Math.max(0, cellMaxV * cells.inSeries - packV);
  const emptyV = cells.inSeries * limits.cellEmptyV;
  const ourChargeV = Math.max(cells.inSeries * limits.cellChargeV - aheadV, emptyV);
  // Some packs say "stop" with a limit of 0 V. That zeroes the current; passed on, it would make an inverter empty them.
  const packChargeV = reported?.charge.voltageV ?? 0;
  return {
    charge: next("charge"),
    discharge: next("discharge"),
    chargeVoltageV: Math.min(ourChargeV, packChargeV > emptyV ? packChargeV : ourChargeV),
    dischargeVoltageV: Math.max(emptyV, reported?.discharge.voltageV ?? 0),
  };
}

export function ramped(
  limit: CurrentLimit,
  previous: Limits,
  elapsedS: number,
  direction: Direction,
  pack: Pack,
): CurrentLimit {
  // A string takes its share as soon as it has joined, so the ramp is the bank's.
  if (membershipOf(pack)) return limit;
  const rampA = previous[direction].currentA + (ratingOf(direction, pack) * elapsedS) / pack.limits.rampS;
  return rampA < limit.currentA ? { currentA: rampA, reason: "ramp" } : limit;
}

/** The share of the rating that is allowed this far from an end of the charge. */
export function socShare(headroomPercent: number, hasWindow: boolean): number {
  return hasWindow && headroomPercent <= 0 ? 0 : Math.max(SOC_FLOOR, headroomPercent / SOC_BAND_PERCENT);
}

/** The published limit, scaled to the rating that holds now. There is no peak while anything derates the pack. */
export function withPeakA(
  direction: Direction,
  measurements: Measurements,
  { limits, overload }: ControlState,
): number {
  const { currentA, reason } = limits[direction];
  const bindingReason = reason === "ramp" ? leastOfOursAndThePacks(direction, measurements).reason : reason;
  if (bindingReason !== "rating") return currentA;
  return (currentA / ratingOf(direction, measurements.pack)) * overload[direction].ratedA;
}

function blocked(
  direction: Direction,
  phase: Phase,
  faults: readonly ActiveFault[],
): CurrentLimit | undefined {
  const blocker = faults.find(
    ({ fault, diagnosis }) => fault.severity === "critical" || diagnosis.reaction === `block-${direction}`,
  );
  if (blocker) return { currentA: 0, reason: blocker.fault.code };
  return phase === "closed" || phase === "monitoring" ? undefined : { currentA: 0, reason: "contactors" };
}

function leastOfOursAndThePacks(direction: Direction, measurements: Measurements): CurrentLimit {
  const { pack, packV, cellMinV, cellMaxV, minC, maxC } = measurements;
  const reported = measurements.reported?.[direction] ?? {};
  if (reported.missing) return { currentA: 0, reason: "pack-limit-stale" };
  const isStopVoltage =
    direction === "charge" && (reported.voltageV ?? Infinity) <= pack.cells.inSeries * pack.limits.cellEmptyV;
  const packA = isStopVoltage ? 0 : allowedA(reported, packV);
  const isBlind = !isCovered(measurements) || [cellMinV, cellMaxV, minC, maxC].includes(undefined);
  // A BMS that states a limit watches its own cells, so the pack is usable without our seeing them.
  if (packA === undefined && isBlind) return NO_DATA;
  const ours = derated(direction, measurements);
  return packA !== undefined && packA <= ours.currentA ? { currentA: packA, reason: "pack-limit" } : ours;
}

function derated(direction: Direction, measurements: Measurements): CurrentLimit {
  // An input that is not known lowers nothing, because every comparison with NaN is false.
  const { cellMinV = NaN, cellMaxV = NaN, minC = NaN, maxC = NaN, socPercent, pack } = measurements;
  const { limits } = pack;
  const ratingA = ratingOf(direction, pack);
  const isCharge = direction === "charge";
  const limit = { currentA: ratingA, reason: "rating" };
  const lowerTo = (share: number, reason: string): void => {
    const currentA = ratingA * Math.max(0, share);
    if (currentA < limit.currentA) Object.assign(limit, { currentA, reason });
  };

  const headroomV = isCharge ? limits.cellChargeV - cellMaxV : cellMinV - limits.cellEmptyV;
  lowerTo(headroomV / (VOLTAGE_BAND_FACTOR * ratingA * pack.cells.resistanceOhm), "cell-voltage");
  lowerTo(((isCharge ? limits.chargeMaxC : limits.dischargeMaxC) - maxC) / HOT_BAND_C, "temperature");
  lowerTo((minC - (isCharge ? limits.chargeMinC : limits.dischargeMinC)) / COLD_BAND_C, "temperature");
  if (socPercent !== undefined) {
    const headroom = isCharge ? limits.socMaxPercent - socPercent : socPercent - limits.socMinPercent;
    const hasWindow = isCharge ? limits.socMaxPercent < 100 : limits.socMinPercent > 0;
    lowerTo(socShare(headroom, hasWindow), "state-of-charge");
  }
  if (isCharge && cellMinV < limits.cellMinV) lowerTo(limits.recoveryCurrentA / ratingA, "recovery");
  return limit;
}
