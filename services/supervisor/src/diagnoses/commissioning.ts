import type { Diagnosis } from "./diagnosis.ts";

export const COMMISSIONING: readonly Diagnosis[] = [
  {
    number: 44,
    code: "not-commissioned",
    severity: "warning",
    reaction: "none",
    when: "the device that drives the contactors is not known to open when commands stop, and no commissioning of these settings has passed; or any device has failed the check of silence. Every close is refused",
    summary: "The pack cannot close until it has been commissioned",
    advice: "Switch the load off, and run `cellwarden commission`.",
    source: "clock",
    debounceS: 0,
    detectS: ({ timing }) => 2 * timing.commandS,
    check: ({ isSimulated }, _isActive, { uncommissioned }) =>
      isSimulated !== undefined && uncommissioned !== undefined && { detail: uncommissioned },
  },
];
