import { flowThresholdA, type Measurements, obeyWithinS } from "../view.ts";
import type { Check, Diagnosis } from "./diagnosis.ts";
import { above } from "./threshold.ts";

// A load that regulates to its limit overshoots a little, and its sensor differs from ours.
const TOLERANCE = 1.1;

const charging = ({ currentA }: Measurements): number | undefined => currentA;
const discharging = ({ currentA }: Measurements): number | undefined => currentA && -currentA;
const either = ({ currentA }: Measurements): number | undefined => currentA && Math.abs(currentA);

function ignores(direction: "charge" | "discharge"): Check {
  return (seen, _isActive, { phase, limits }) => {
    const flowA = (direction === "charge" ? charging : discharging)(seen);
    const { currentA: limitA } = limits[direction];
    if (phase !== "closed") return false;
    if (flowA === undefined) return undefined;
    if (flowA <= limitA * TOLERANCE + flowThresholdA(seen.pack)) return false;
    return { detail: `${flowA.toFixed(1)} A flows against a limit of ${limitA.toFixed(1)} A` };
  };
}

const critical = { severity: "critical", latches: true, source: "current" } as const;
// Heat outlasts a pulse, so pulses add up once they fill more than a fifth of the time.
const overcurrent = { ...critical, drainShare: 0.25 } as const;
const current = { name: "the current", unit: "A", hysteresis: 0 } as const;

export const CURRENT: readonly Diagnosis[] = [
  {
    ...overcurrent,
    number: 20,
    code: "charge-overcurrent",
    reaction: "open",
    when: "the charge is 10 % above `chargeCurrentA`",
    summary: "The charging current was too high",
    advice: "Check the charger's current setting.",
    debounceS: 0.5,
    check: above({ ...current, value: charging, limit: (limits) => limits.chargeCurrentA * TOLERANCE }),
  },
  {
    ...overcurrent,
    number: 21,
    code: "discharge-overcurrent",
    reaction: "open",
    when: "the discharge is 10 % above `dischargeCurrentA`",
    summary: "The discharging current was too high",
    advice: "Check the load.",
    debounceS: 0.5,
    check: above({ ...current, value: discharging, limit: (limits) => limits.dischargeCurrentA * TOLERANCE }),
  },
  {
    ...critical,
    number: 22,
    code: "short-circuit",
    reaction: "open-now",
    when: "the current is above `shortCircuitA`",
    summary: "A short circuit was seen",
    advice: "Inspect the cables, the load and the fuse before you clear this.",
    debounceS: 0.04,
    check: above({ ...current, value: either, limit: (limits) => limits.shortCircuitA }),
  },
  {
    ...critical,
    number: 23,
    code: "charge-limit-ignored",
    reaction: "open",
    when: "the charge stays 10 % above the published limit for `obeyS`",
    summary: "The charger ignores the limit",
    advice: "Check that the charger or inverter is set to take its limits from the battery.",
    debounceS: ({ limits }) => limits.obeyS,
    check: ignores("charge"),
  },
  {
    ...critical,
    number: 24,
    code: "discharge-limit-ignored",
    reaction: "open",
    when: "the discharge stays 10 % above the published limit for `obeyS`",
    summary: "The load ignores the limit",
    advice: "Check that the load or inverter is set to take its limits from the battery.",
    debounceS: ({ limits }) => limits.obeyS,
    check: ignores("discharge"),
  },
  {
    ...critical,
    number: 25,
    code: "current-while-open",
    reaction: "open-now",
    when: "more than twice the standby current flows with the contactors commanded open",
    summary: "Current flows although the contactors should be open",
    advice:
      "Treat the link as live and pull the service disconnect. The contactors are welded, or the current sensor is wrong.",
    debounceS: 0.5,
    detectS: obeyWithinS,
    check: (seen, _isActive, { phase, obeyedByS }) => {
      const flowA = either(seen);
      if (phase !== "open") return false;
      if (flowA === undefined || seen.readings.currentA.stampS <= obeyedByS) return undefined;
      return flowA > 2 * flowThresholdA(seen.pack) && { detail: `${flowA.toFixed(1)} A flows` };
    },
  },
];
