import { checkNtc } from "./ntc.ts";
import type { Section } from "./section.ts";

export const thermalSection: Section = {
  check: checkNtc,
  transmits: ({ thermal, profile }) =>
    thermal.sensors === "ntc" ? [profile.database.message("NtcScanRequest").id] : [],
};
