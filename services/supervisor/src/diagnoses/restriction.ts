import { flowThresholdA } from "@cellwarden/config";
import { drawnA } from "../bank/neighbours.ts";
import { CURRENT_TOLERANCE } from "../overload-heat.ts";
import type { Diagnosis } from "./diagnosis.ts";

// A restriction protects no cell, so ignoring one must not give its holder a way to open the pack.
export const RESTRICTION: readonly Diagnosis[] = [
  {
    number: 29,
    code: "restriction-ignored",
    severity: "warning",
    reaction: "none",
    when: "the current stays 10 % above a limit that a restriction sets, for `obeyS`",
    summary: "The load or charger ignores a restriction",
    advice: "Check that the inverter, charger or load is set to take its limits from the battery.",
    source: "current",
    debounceS: ({ limits }) => limits.obeyS,
    check: ({ currentA, pack, bank }, _isActive, { restrictedLimits }) => {
      if (currentA === undefined) return undefined;
      const direction = currentA > 0 ? "charge" : "discharge";
      const { currentA: limitA, reason } = restrictedLimits[direction];
      const flowA = drawnA(direction, currentA, bank);
      if (reason !== "restriction" || flowA <= limitA * CURRENT_TOLERANCE + flowThresholdA(pack))
        return false;
      return { detail: `${flowA.toFixed(1)} A flows against a restriction to ${limitA.toFixed(1)} A` };
    },
  },
];
