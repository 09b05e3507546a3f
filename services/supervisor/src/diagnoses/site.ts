import { INVERTER_SILENT_S } from "@cellwarden/config";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

export const SITE: readonly Diagnosis[] = [
  {
    ...reportedBy("site-protocols", "inverter-silent"),
    number: 132,
    severity: "warning",
    reaction: "none",
    when: `the inverter's heartbeat has been missing for ${INVERTER_SILENT_S} s, or has not appeared within \`bootS\``,
    summary: "The inverter is silent, and may not hear the limits",
    advice: "Check that the inverter is on and set to a CAN battery, then the cable and its termination.",
    // The service reports once a second.
    detectS: () => INVERTER_SILENT_S + 1,
  },
];
