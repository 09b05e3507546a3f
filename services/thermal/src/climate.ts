import type { Pack } from "@cellwarden/config";

export interface Climate {
  readonly heater: boolean;
  readonly cooler: boolean;
}

/** A thermostat on the coldest and the hottest sensor. Cooling wins, since heat does the greater harm. */
export function nextClimate(
  settings: Pack["thermal"],
  previous: Climate,
  seen: { minC: number | undefined; maxC: number | undefined; isRunaway: boolean },
): Climate {
  const { heatBelowC, coolAboveC, hysteresisC } = settings;
  const { minC, maxC, isRunaway } = seen;
  // Without temperatures, cooling that had begun goes on, and heating stops.
  if (minC === undefined || maxC === undefined)
    return { heater: false, cooler: settings.cooler && (previous.cooler || isRunaway) };
  const isHot = isRunaway || maxC > coolAboveC - (previous.cooler ? hysteresisC : 0);
  const isCold = minC < heatBelowC + (previous.heater ? hysteresisC : 0);
  return { heater: settings.heater && isCold && !isHot, cooler: settings.cooler && isHot };
}
