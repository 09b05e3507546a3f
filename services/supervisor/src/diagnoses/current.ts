import { flowThresholdA } from "@cellwarden/config";
import { drawnA } from "../bank/neighbours.ts";
import type { Direction } from "../direction.ts";
import { withPeakA } from "../limits.ts";
import { commandLatencyS, largestOffsetA, type Measurements } from "../measurements.ts";
import { CURRENT_TOLERANCE } from "../overload-heat.ts";
import type { Check, Diagnosis } from "./diagnosis.ts";
import { above } from "./threshold.ts";

const charging = ({ currentA }: Measurements): number | undefined => currentA;
const discharging = ({ currentA }: Measurements): number | undefined => currentA && -currentA;
const either = ({ currentA }: Measurements): number | undefined => currentA && Math.abs(currentA);

function ignores(direction: Direction): Check {
  return (measurements, _isActive, control) => {
    if (control.phase !== "closed") return false;
    if (measurements.currentA === undefined) return undefined;
    const flowA = drawnA(direction, measurements.currentA, measurements.bank);
    const limitA = withPeakA(direction, measurements, control);
    if (flowA <= limitA * CURRENT_TOLERANCE + flowThresholdA(measurements.pack)) return false;
    return { detail: `${flowA.toFixed(1)} A flows against a limit of ${limitA.toFixed(1)} A` };
  };
}

const critical = { severity: "critical", latches: true, source: "current" } as const;
// The heat of a pulse outlasts it, so the debounce runs down slowly. Pulses then add up to a fault once they take
// more than a fifth of the time.
const overcurrent = { ...critical, decrementShare: 0.25 } as const;
const current = { name: "the current", unit: "A", hysteresis: 0 } as const;

export const CURRENT: readonly Diagnosis[] = [
  {
    ...overcurrent,
    number: 20,
    code: "charge-overcurrent",
    reaction: "open",
    when: "the charge is 10 % above `chargeCurrentA`, or above `peakChargeCurrentA` while the peak's heat is not spent",
    summary: "The charging current was too high",
    advice: "Check the charger's current setting.",
    debounceS: 0.5,
    check: above({
      ...current,
      value: charging,
      limit: (_limits, { overload }) => overload.charge.ratedA * CURRENT_TOLERANCE,
    }),
  },
  {
    ...overcurrent,
    number: 21,
    code: "discharge-overcurrent",
    reaction: "open",
    when: "the discharge is 10 % above `dischargeCurrentA`, or above `peakDischargeCurrentA` while the peak's heat is not spent",
    summary: "The discharging current was too high",
    advice: "Check the load.",
    debounceS: 0.5,
    check: above({
      ...current,
      value: discharging,
      limit: (_limits, { overload }) => overload.discharge.ratedA * CURRENT_TOLERANCE,
    }),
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
    when: "the charge stays 10 % above the published limit, restrictions aside, for `obeyS`",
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
    when: "the discharge stays 10 % above the published limit, restrictions aside, for `obeyS`",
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
    detectS: commandLatencyS,
    check: (measurements, _isActive, { phase, commandEffectiveS }) => {
      const flowA = either(measurements);
      if (phase !== "open") return false;
      if (flowA === undefined || measurements.readings.currentA.stampS <= commandEffectiveS) return undefined;
      return flowA > largestOffsetA(measurements.pack) && { detail: `${flowA.toFixed(1)} A flows` };
    },
  },
];
