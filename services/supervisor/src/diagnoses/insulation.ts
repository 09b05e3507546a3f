import { insulationPhaseS, type Pack, sourceOf } from "@cellwarden/config";
import { trusted } from "@cellwarden/proto";
import type { Measurements } from "../measurements.ts";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";
import { below } from "./threshold.ts";

const insulation = {
  name: "the insulation",
  unit: "Ω/V",
  // At the low end of its error bound, so that the true value cannot pass a limit unseen.
  value: ({ insulationOhmPerV }: Measurements): number | undefined => {
    const value = trusted(insulationOhmPerV);
    return value === undefined ? undefined : value - (insulationOhmPerV.bound ?? 0);
  },
} as const;

/** A device's own time to measure is not known, and comes on top. */
function deviceS({ profile }: Pack): number {
  return profile.messages.find(({ quantities }) => quantities.includes("insulationOhm"))?.periodS ?? 0;
}

/** Each phase is longer than set by the time that the switch takes to follow. */
const phasesS =
  (count: number) =>
  (pack: Pack): number =>
    sourceOf(pack, "insulation") && !pack.hv.insulation.enabled
      ? deviceS(pack)
      : count * (insulationPhaseS(pack) + 2 * pack.timing.commandS + 2 * pack.timing.periodS.fast);

// The rest of the phase in which a leak begins, a whole cycle, and one more phase to confirm it.
const measured = { source: "clock", debounceS: 0, detectS: phasesS(4) } as const;

const unknown = reportedBy("hv", "insulation-unknown");

export const INSULATION: readonly Diagnosis[] = [
  {
    number: 64,
    code: "insulation-low",
    severity: "warning",
    reaction: "none",
    when: "a pole's insulation less its error bound is below `insulationWarningOhmPerV`; ends 10 % higher",
    summary: "The insulation to the chassis is weak",
    advice: "Look for moisture, a coolant leak or a chafed cable.",
    ...measured,
    check: below({
      ...insulation,
      limit: (limits) => limits.insulationWarningOhmPerV,
      hysteresis: (limits) => limits.insulationWarningOhmPerV / 10,
    }),
  },
  {
    number: 65,
    code: "insulation-fault",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "a pole's insulation less its error bound is below `insulationFaultOhmPerV`; ends 10 % higher",
    summary: "The insulation to the chassis has failed",
    advice: "Treat the chassis as live. Find the leak before you clear this.",
    ...measured,
    check: below({
      ...insulation,
      limit: (limits) => limits.insulationFaultOhmPerV,
      hysteresis: (limits) => limits.insulationFaultOhmPerV / 10,
    }),
  },
  {
    ...unknown,
    number: 66,
    severity: "warning",
    reaction: "none",
    when: "the insulation test has given no result for 15 phases, or a device that gives insulation none for a minute",
    summary: "The insulation is not being measured",
    advice:
      "Check the insulation monitor, or the reference resistor and its switches. A leak that comes and goes has the same effect.",
    detectS: (pack) => phasesS(16)(pack) + (sourceOf(pack, "insulation") ? 60 : 0),
    check: (measurements, ...rest) =>
      !measurements.bank?.isInsulationLeftToOthers && unknown.check(measurements, ...rest),
  },
];
