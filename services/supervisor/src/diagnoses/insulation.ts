import { trusted } from "@cellwarden/proto";
import type { Measurements } from "../view.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { below } from "./threshold.ts";

const insulation = {
  name: "the insulation",
  unit: "Ω/V",
  value: ({ insulationOhmPerV }: Measurements) => trusted(insulationOhmPerV),
} as const;

export const INSULATION: readonly Diagnosis[] = [
  {
    number: 64,
    code: "insulation-low",
    severity: "warning",
    reaction: "none",
    when: "a pole's insulation is below `insulationWarningOhmPerV`; ends 10 % higher",
    summary: "The insulation to the chassis is weak",
    advice: "Look for moisture, a coolant leak or a chafed cable.",
    source: "clock",
    debounceS: 0,
    check: below({
      ...insulation,
      limit: (limits) => limits.insulationWarningOhmPerV,
      hysteresis: (limits) => limits.insulationWarningOhmPerV / 10,
    }),
  },
];
