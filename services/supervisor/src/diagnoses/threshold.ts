import { flowThresholdA, type Pack } from "@cellwarden/config";
import { type Direction, flowOf } from "../direction.ts";
import type { ControlState, Measurements } from "../measurements.ts";
import type { Check } from "./diagnosis.ts";

export interface Threshold {
  readonly name: string;
  readonly unit: "V" | "A" | "°C" | "Ω/V";
  readonly value: (measurements: Measurements) => number | undefined;
  readonly index?: (measurements: Measurements) => number | undefined;
  readonly limit: (limits: Pack["limits"], control: ControlState) => number;
  /** How far the value must come back before the fault ends. */
  readonly hysteresis: number | ((limits: Pack["limits"]) => number);
  /** The check applies only while current flows this way. */
  readonly during?: Direction;
}

export const above = (threshold: Threshold): Check => beyond(1, threshold);
export const below = (threshold: Threshold): Check => beyond(-1, threshold);

const show = (value: number): string => String(Number(value.toPrecision(4)));

function beyond(side: 1 | -1, { name, unit, value, index, limit, hysteresis, during }: Threshold): Check {
  return (measurements, isActive, control) => {
    const measured = value(measurements);
    if (measured === undefined) return undefined;
    if (during) {
      // Precharge current does not count as a discharge. Otherwise an empty or cold pack could never close to be
      // charged.
      if (control.commanded.precharge) return false;
      if (measurements.currentA === undefined) return undefined;
      if (flowOf(during, measurements.currentA) <= flowThresholdA(measurements.pack)) return false;
    }
    const { limits } = measurements.pack;
    const slack = !isActive ? 0 : typeof hysteresis === "number" ? hysteresis : hysteresis(limits);
    if (side * (measured - limit(limits, control)) <= -slack) return false;
    const cell = index?.(measurements);
    const what = cell === undefined ? name : `${name} (cell ${cell})`;
    return {
      detail: `${what} is ${show(measured)} ${unit}; the limit is ${show(limit(limits, control))} ${unit}`,
      index: cell,
    };
  };
}
