import type { HvState, Reading, SupervisorStatus } from "@cellwarden/proto";
import { knownLimitA, UNKNOWN, valid } from "@cellwarden/proto/reading";

/** It has the worse of its two factors' qualities. */
export function powerOf({ packVoltageV, currentA }: HvState): Reading {
  if (currentA.value === undefined) return currentA;
  if (packVoltageV.value === undefined) return packVoltageV;
  return {
    quality: packVoltageV.quality === "valid" ? currentA.quality : packVoltageV.quality,
    value: packVoltageV.value * currentA.value,
    stampS: Math.min(packVoltageV.stampS, currentA.stampS),
    bound: undefined,
  };
}

/** The number of the cell that has this voltage, with the voltage's quality. */
export function cellWith(voltageV: Reading, cell: number | undefined): Reading {
  if (cell === undefined) return UNKNOWN;
  return voltageV.value === undefined ? voltageV : { ...voltageV, value: cell, bound: undefined };
}

export function limitOf({ limits, stampS }: SupervisorStatus, direction: "charge" | "discharge"): Reading {
  const limitA = knownLimitA(limits[direction]);
  return limitA === undefined ? UNKNOWN : valid(limitA, stampS);
}
