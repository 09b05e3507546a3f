import type { Pack } from "@cellwarden/config";
import type { Limits } from "@cellwarden/proto";

/** What the limits frame carries. */
export interface InverterLimits {
  readonly chargeV: number;
  readonly chargeA: number;
  readonly dischargeA: number;
  readonly dischargeV: number;
}

const STEP = 0.1;
// Keeps 53.2 from becoming 53.1 through the error of its binary form.
const EPSILON = 1e-6;

const roundDown = (value: number): number => Math.floor(value / STEP + EPSILON) * STEP;
const roundUp = (value: number): number => Math.ceil(value / STEP - EPSILON) * STEP;

/** The supervisor's limits in the protocol's steps, rounded to the safe side. Without any, no current at all. */
export function steppedLimits(limits: Limits | undefined, pack: Pack): InverterLimits {
  // A Victron takes a limit of 0 V for an overvoltage, and sets about emptying the battery.
  const { inSeries } = pack.cells;
  return {
    chargeV: roundDown(limits?.chargeVoltageV || inSeries * pack.limits.cellChargeV),
    chargeA: roundDown(limits?.charge.currentA ?? 0),
    dischargeA: roundDown(limits?.discharge.currentA ?? 0),
    dischargeV: roundUp(limits?.dischargeVoltageV || inSeries * pack.limits.cellEmptyV),
  };
}

/** Encodes a limit of zero in the way that this make of inverter obeys. */
export function limitsForMake(
  make: NonNullable<Pack["inverter"]>["make"],
  limits: InverterLimits,
  packV: number | undefined,
): InverterLimits {
  const { chargeV, chargeA, dischargeA, dischargeV } = limits;
  // A Sofar ignores zeros, so it gets the smallest step.
  if (make === "sofar") {
    const charge = chargeA > 0 ? {} : { chargeV: STEP, chargeA: STEP };
    return { ...limits, ...charge, dischargeA: dischargeA || STEP };
  }
  // A Deye takes 0 A only together with the pack's present voltage.
  if (make === "deye" && chargeA === 0) {
    return { ...limits, chargeV: Math.min(chargeV, roundDown(packV ?? dischargeV)) };
  }
  return limits;
}
