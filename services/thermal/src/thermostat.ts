import type { Pack } from "@cellwarden/config";

export interface ThermostatOutput {
  readonly heater: boolean;
  readonly cooler: boolean;
}

/** A thermostat on the coldest and the hottest sensor. Cooling wins, since heat does the greater harm. */
export function stepThermostat(
  settings: Pack["thermal"],
  previous: ThermostatOutput,
  summary: { minC: number | undefined; maxC: number | undefined; isRunaway: boolean },
): ThermostatOutput {
  const { heatBelowC, coolAboveC, hysteresisC } = settings;
  const { minC, maxC, isRunaway } = summary;
  // Without temperatures, cooling that had begun goes on, and heating stops.
  if (minC === undefined || maxC === undefined)
    return { heater: false, cooler: settings.cooler && (previous.cooler || isRunaway) };
  const isHot = isRunaway || maxC > coolAboveC - (previous.cooler ? hysteresisC : 0);
  const isCold = minC < heatBelowC + (previous.heater ? hysteresisC : 0);
  return { heater: settings.heater && isCold && !isHot, cooler: settings.cooler && isHot };
}
