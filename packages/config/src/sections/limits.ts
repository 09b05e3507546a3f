import { factsOf } from "@cellwarden/battery/chemistry";
import { z } from "zod";
import type { Problem } from "../problem.ts";
import type { Cells } from "./cells.ts";

const positive = z.number().positive();
// High enough for a 12 V block, and low enough to catch a limit given in millivolts, which would never trip.
const cellVoltage = positive.max(20, "too high for one cell; the unit is volts");
const celsius = z.number().min(-60).max(100, "too hot for a cell; the unit is degrees Celsius");
const percent = z.number().min(0).max(100);

export const limitsSchema = z.strictObject({
  chargeCurrentA: positive,
  dischargeCurrentA: positive,
  /** What the pack may carry for `peakS`. Less may flow for longer, up to the same heat. */
  peakChargeCurrentA: positive.optional(),
  peakDischargeCurrentA: positive.optional(),
  peakS: positive.optional(),
  shortCircuitA: positive.optional(),
  cellDeadV: cellVoltage.optional(),
  cellMinV: cellVoltage.optional(),
  cellEmptyV: cellVoltage.optional(),
  cellChargeV: cellVoltage.optional(),
  cellFullV: cellVoltage.optional(),
  cellMaxV: cellVoltage.optional(),
  cellSpreadV: positive.default(0.3),
  packMinV: positive.optional(),
  packMaxV: positive.optional(),
  chargeMinC: celsius.optional(),
  chargeMaxC: celsius.optional(),
  dischargeMinC: celsius.optional(),
  dischargeMaxC: celsius.optional(),
  socMinPercent: percent.default(0),
  socMaxPercent: percent.default(100),
  insulationWarningOhmPerV: positive.default(500),
  insulationFaultOhmPerV: positive.default(100),
  /** How long a limit takes to rise from zero to the rating. */
  rampS: positive.default(2),
  /** How long a load or charger may take to follow a limit. */
  obeyS: positive.optional(),
  recoveryCurrentA: positive.optional(),
  recoveryS: positive.default(600),
});

export type Limits = Required<z.output<typeof limitsSchema>>;

// The cells' own limits act first. The pack's back them up, with room for an uncalibrated sensor.
const PACK_MARGIN = 0.04;

export function resolveLimits(given: z.output<typeof limitsSchema>, cells: Cells): Limits {
  const { cellV, temperatureC } = factsOf(cells.chemistry);
  return {
    peakChargeCurrentA: given.chargeCurrentA,
    peakDischargeCurrentA: given.dischargeCurrentA,
    peakS: 0,
    obeyS: 2,
    shortCircuitA: Math.max(
      2 * Math.max(given.chargeCurrentA, given.dischargeCurrentA),
      1.5 * Math.max(given.peakChargeCurrentA ?? 0, given.peakDischargeCurrentA ?? 0),
    ),
    cellDeadV: cellV.dead,
    cellMinV: cellV.min,
    cellEmptyV: cellV.empty,
    cellChargeV: cellV.charge,
    cellFullV: cellV.full,
    cellMaxV: cellV.max,
    packMinV: cells.inSeries * (given.cellMinV ?? cellV.min) * (1 - PACK_MARGIN),
    packMaxV: cells.inSeries * (given.cellMaxV ?? cellV.max) * (1 + PACK_MARGIN),
    chargeMinC: temperatureC.chargeMin,
    chargeMaxC: temperatureC.chargeMax,
    dischargeMinC: temperatureC.dischargeMin,
    dischargeMaxC: temperatureC.dischargeMax,
    recoveryCurrentA: Math.min(given.chargeCurrentA, cells.capacityAh / 20),
    ...given,
  };
}

const RISING: readonly (readonly (keyof Limits)[])[] = [
  ["cellDeadV", "cellMinV", "cellEmptyV", "cellChargeV", "cellFullV", "cellMaxV"],
  ["packMinV", "packMaxV"],
  ["chargeMinC", "chargeMaxC"],
  ["dischargeMinC", "dischargeMaxC"],
  ["socMinPercent", "socMaxPercent"],
  ["insulationFaultOhmPerV", "insulationWarningOhmPerV"],
  ["chargeCurrentA", "shortCircuitA"],
  ["dischargeCurrentA", "shortCircuitA"],
];

const PEAKS = [
  ["chargeCurrentA", "peakChargeCurrentA"],
  ["dischargeCurrentA", "peakDischargeCurrentA"],
] as const;

export function checkLimits(limits: Limits): Problem[] {
  const peaks = PEAKS.filter(([rating, peak]) => limits[peak] !== limits[rating]);
  const problems = checkRising(limits, [
    ...RISING,
    ...peaks.map((keys) => [...keys, "shortCircuitA"] as const),
  ]);
  const hasTime = limits.peakS > 0;
  if (hasTime === peaks.length > 0) return problems;
  const message = hasTime
    ? "needs a peakChargeCurrentA or peakDischargeCurrentA above its rating"
    : "missing, and a peak current needs its time";
  return [...problems, { path: ["limits", "peakS"], message }];
}

function checkRising(limits: Limits, orders: typeof RISING): Problem[] {
  return orders.flatMap((keys) =>
    keys.flatMap((key, position) => {
      const below = keys[position - 1];
      if (below === undefined || limits[below] < limits[key]) return [];
      return {
        path: ["limits", key],
        message: `${limits[key]} must be above ${below}, which is ${limits[below]}`,
      };
    }),
  );
}
