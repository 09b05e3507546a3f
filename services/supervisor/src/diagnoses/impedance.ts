import type { Pack } from "@cellwarden/config";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

/** One try at one frequency, beyond its cycles: the relay, the transfer, and a time-out or a rest. */
const TRY_S = 8;
/** Three readings of a cell, each with its retries and changes of gain. */
const MAX_TRIES = 3 * 10;

/** The wait for the next sweep, and the slowest sweep that the supervisor does not hold up. */
function nextSweepS({ impedance, cells }: Pack): number {
  const tryS = [impedance.frequencyHz, ...impedance.spectrumHz].reduce((sum, hz) => sum + TRY_S + 5 / hz, 0);
  return impedance.intervalHours * 3600 + (cells.inSeries + MAX_TRIES) * tryS;
}

const bySweep = { severity: "warning", reaction: "none", detectS: nextSweepS } as const;

export const IMPEDANCE: readonly Diagnosis[] = [
  {
    ...reportedBy("impedance", "resistance-high"),
    ...bySweep,
    number: 120,
    when: "a cell's resistance at 25 °C reaches `impedance.warningPercent` of its baseline",
    summary: "A cell's resistance is high",
    advice: "Check the cell's straps, test its capacity, and plan to replace it.",
  },
  {
    ...reportedBy("impedance", "resistance-fault"),
    number: 121,
    severity: "critical",
    reaction: "open",
    detectS: nextSweepS,
    // The other cells still need watching, and only a measurement can end this fault.
    inhibits: [],
    when: "a cell's resistance at 25 °C reaches `impedance.faultPercent` of its baseline",
    summary: "A cell's resistance is so high that it may fail under load",
    advice: "Replace the cell, then run `cellwarden impedance baseline --cell N`.",
  },
  {
    ...reportedBy("impedance", "resistance-outlier"),
    ...bySweep,
    number: 122,
    severity: "info",
    when: "a cell's resistance is 15 % and four robust standard deviations from the string's median",
    summary: "A cell's resistance stands apart from the string's",
    advice: "Check the cell and its straps. A new cell among old ones also stands apart.",
  },
  {
    ...reportedBy("impedance", "resistance-unmeasurable"),
    ...bySweep,
    number: 123,
    when: "three tries at a cell each lose a frame, clip, or give too little signal",
    summary: "A cell's resistance cannot be measured",
    advice: "Check the cell's leads and relay, the impedance board, and the charger's ripple.",
  },
  {
    ...reportedBy("impedance", "sweep-overdue"),
    ...bySweep,
    number: 124,
    detectS: ({ impedance }) => 2 * impedance.intervalHours * 3600 + 2,
    when: "a sweep has been held up for a whole `impedance.intervalHours`",
    summary: "The cells' resistances are not being measured",
    advice: "`cellwarden status` shows what the sweep waits for.",
  },
  {
    ...reportedBy("impedance", "baselines-lost"),
    ...bySweep,
    number: 125,
    detectS: () => 2,
    when: "the saved baselines cannot be read",
    summary: "The cells' baselines are lost, so aged cells may pass for new",
    advice: "Restore the data folder, or set the baselines again with `cellwarden impedance baseline`.",
  },
];
