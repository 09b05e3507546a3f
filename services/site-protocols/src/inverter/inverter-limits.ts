import type { Pack } from "@cellwarden/config";
import type { Limits } from "@cellwarden/proto";

/** What the limits frame carries. */
export interface InverterLimits {
  readonly chargeV: number;
  readonly chargeA: number;
  readonly dischargeA: number;
  readonly dischargeV: number;
}

export const STEP = 0.1;
// Keeps 53.2 from becoming 53.1 through the error of its binary form.
const EPSILON = 1e-6;

export const roundDown = (value: number): number => Math.floor(value / STEP + EPSILON) * STEP;
export const roundUp = (value: number): number => Math.ceil(value / STEP - EPSILON) * STEP;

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

/** Keeps the voltages within those of other limits. */
export function noWiderThan(limits: InverterLimits, { chargeV, dischargeV }: InverterLimits): InverterLimits {
  return {
    ...limits,
    chargeV: Math.min(limits.chargeV, chargeV),
    dischargeV: Math.max(limits.dischargeV, dischargeV),
  };
}
