import { checkChannels } from "./check-channels.ts";
import { checkControl } from "./devices/check-control.ts";
import { checkDevices } from "./devices/check-devices.ts";
import { checkPolling } from "./functions/polling.ts";
import { SECTIONS } from "./functions/sections.ts";
import type { Pack } from "./pack.ts";
import type { Problem } from "./problem.ts";
import { checkLimits } from "./sections/limits.ts";
import { checkTiming } from "./sections/timing.ts";

/** Finds the keys that are each valid but do not fit together. */
export function problemsOf(pack: Pack): Problem[] {
  // The other checks would only repeat in other words that the devices do not fit.
  const misfits = checkDevices(pack);
  if (misfits.length > 0) return misfits;
  return [
    ...(pack.mode === "control" ? checkControl(pack) : []),
    ...checkChannels(pack),
    ...checkLimits(pack.limits),
    ...checkTiming(pack.timing),
    ...checkPolling(pack),
    ...Object.values(SECTIONS).flatMap((section) => section.check?.(pack) ?? []),
  ];
}
