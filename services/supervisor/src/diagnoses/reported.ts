import type { Reported, ReportedLimit } from "../reported-limits.ts";
import { confirmS, type Diagnosis, reportedBy } from "./diagnosis.ts";

// A flag reaches the check at the pack's own rate, and the pack has debounced it itself.
const reportedByPack = { source: "clock", debounceS: 0 } as const;
const ADVICE = "Look the flag up in the manual of the pack's own BMS. This ends when the pack clears it.";

function flagThatBlocks(
  blocks: keyof Reported["faults"],
): Pick<Diagnosis, "check" | "advice" | "source" | "debounceS" | "detectS"> {
  return {
    ...reportedByPack,
    advice: ADVICE,
    detectS: confirmS("fault"),
    check: ({ reported }) => {
      const names = reported?.faults[blocks];
      return names !== undefined && { detail: `the pack reports: ${names}` };
    },
  };
}

const allowsNothing = ({ currentA, powerW, isAllowed }: ReportedLimit): boolean =>
  isAllowed === false || currentA === 0 || powerW === 0;

/** What another maker's BMS says of its own pack. */
export const REPORTED: readonly Diagnosis[] = [
  {
    ...reportedBy("hv", "profile-mismatch"),
    number: 113,
    severity: "warning",
    reaction: "none",
    when: "a signal has a value that the profile marks as that of another kind of pack",
    summary: "The profile does not fit this pack, so a signal is no longer read",
    advice: "Start again with the profile that is named here.",
  },
  {
    ...flagThatBlocks("both"),
    number: 114,
    code: "pack-fault",
    severity: "critical",
    reaction: "open",
    when: "the pack's own BMS sets a fault flag that blocks both directions",
    summary: "The pack's own BMS reports a fault",
  },
  {
    ...flagThatBlocks("charge"),
    number: 115,
    code: "pack-blocks-charge",
    severity: "warning",
    reaction: "block-charge",
    when: "the pack's own BMS sets a fault flag that blocks charging",
    summary: "The pack's own BMS forbids charging",
  },
  {
    ...flagThatBlocks("discharge"),
    number: 116,
    code: "pack-blocks-discharge",
    severity: "warning",
    reaction: "block-discharge",
    when: "the pack's own BMS sets a fault flag that blocks discharging",
    summary: "The pack's own BMS forbids discharging",
  },
  {
    ...flagThatBlocks("none"),
    number: 117,
    code: "pack-warning",
    severity: "warning",
    reaction: "none",
    when: "the pack's own BMS sets a fault flag that blocks nothing",
    summary: "The pack's own BMS gives a warning",
  },
  {
    ...reportedByPack,
    number: 118,
    code: "pack-stopped",
    severity: "warning",
    reaction: "none",
    when: "the pack's own BMS allows no current in either direction",
    summary: "The pack's own BMS has stopped the pack",
    advice: "Check that the pack is switched on, and read its own display or log.",
    // A pack says this for a moment as it wakes. The limits are zero at once all the same.
    debounceS: 3,
    check: ({ reported }) =>
      reported !== undefined &&
      allowsNothing(reported.charge) &&
      allowsNothing(reported.discharge) && { detail: "it allows neither charging nor discharging" },
  },
  {
    ...reportedByPack,
    number: 119,
    code: "pack-limit-stale",
    severity: "warning",
    reaction: "none",
    when: "one of the pack's own limits is five periods old, or has not appeared within `bootS`",
    summary: "The pack's own limits no longer arrive, so they count as zero",
    advice: "Check that the pack is awake, its connection to the bus, and that the profile fits it.",
    detectS: ({ timing }) => timing.bootS,
    check: ({ reported, sinceStartS, pack }) => {
      const missing = reported?.charge.missing ?? reported?.discharge.missing;
      const isOverdue = reported?.hasLostSignal === true || sinceStartS > pack.timing.bootS;
      return missing !== undefined && isOverdue && { detail: `no fresh ${missing}` };
    },
  },
];
