import { checkChannels } from "./check-channels.ts";
import { checkPolling } from "./functions/polling.ts";
import { SECTIONS } from "./functions/sections.ts";
import type { Pack } from "./pack.ts";
import type { Problem } from "./problem.ts";
import { fullChargeHeatJ } from "./sections/contactors.ts";
import { checkLimits } from "./sections/limits.ts";
import { checkTiming } from "./sections/timing.ts";

/** Finds the keys that are each valid but do not fit together. */
export function problemsOf(pack: Pack): Problem[] {
  return [
    ...(pack.mode === "control" ? checkControl(pack) : []),
    ...checkChannels(pack),
    ...checkLimits(pack.limits),
    ...checkTiming(pack.timing),
    ...checkPolling(pack),
    ...Object.values(SECTIONS).flatMap((section) => section.check?.(pack) ?? []),
  ];
}

// With fewer samples than this, a sound precharge cannot be told from a shorted resistor.
const SAMPLES_PER_TIME_CONSTANT = 5;
// A heat budget below this many charges of the link would give up sound attempts whose parts are 20 % off.
const LEAST_CHARGES = 2;

function checkControl({ native, contactors, timing, limits }: Pack): Problem[] {
  if (!native) return [{ path: ["mode"], message: "only a pack with the native profile can be controlled" }];
  if (!contactors) return [{ path: ["contactors"], message: "missing, and control mode needs it" }];
  const leastJ = Math.ceil(LEAST_CHARGES * fullChargeHeatJ(contactors, limits.packMaxV));
  if ((contactors.prechargeHeatJ ?? leastJ) < leastJ) {
    const message = `${contactors.prechargeHeatJ} J leaves no room for a sound precharge of this link; it needs ${leastJ} J`;
    return [{ path: ["contactors", "prechargeHeatJ"], message }];
  }
  const timeConstantS = contactors.prechargeOhm * contactors.linkCapacitanceF;
  const leastS = SAMPLES_PER_TIME_CONSTANT * timing.periodS.fast;
  if (timeConstantS >= leastS) return [];
  const message = `the precharge's time constant of ${timeConstantS} s is too short to watch; it needs ${leastS} s, or a shorter timing.fastS`;
  return [{ path: ["contactors", "prechargeOhm"], message }];
}
