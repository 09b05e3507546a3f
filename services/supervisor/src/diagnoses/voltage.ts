import { flowThresholdA, type Pack } from "@cellwarden/config";
import type { Measurements } from "../measurements.ts";
import type { Check, Diagnosis } from "./diagnosis.ts";
import { above, below } from "./threshold.ts";

const highest = {
  name: "the highest cell",
  unit: "V",
  value: (measurements: Measurements) => measurements.cellMaxV,
  index: (measurements: Measurements) => measurements.cellMaxIndex,
} as const;

const lowest = {
  name: "the lowest cell",
  unit: "V",
  value: (measurements: Measurements) => measurements.cellMinV,
  index: (measurements: Measurements) => measurements.cellMinIndex,
} as const;

/** The pack's voltage at the far end of its error bound, so that the true one cannot pass a limit unseen. */
function packVoltage(side: 1 | -1): (measurements: Measurements) => number | undefined {
  return ({ packV, readings }) =>
    packV === undefined ? undefined : packV + side * (readings.packVoltageV.bound ?? 0);
}

// A cold cell sags by up to this much when its charge is cut back to the recovery current.
const CUT_BACK_SAG_V = 0.15;

const tooLow = { ...lowest, limit: (limits: Pack["limits"]) => limits.cellMinV, hysteresis: 0.02 };
const isTooLow = below(tooLow);
const isDischargedTooLow = below({ ...tooLow, during: "discharge" });

/** An empty pack must be able to close and be charged, so a low cell counts only if it is losing charge. */
const undervoltage: Check = (measurements, isActive, control) => {
  const { cellMinV, currentA = 0, pack } = measurements;
  const floorV = control.cellFloorV - (currentA > flowThresholdA(pack) ? CUT_BACK_SAG_V : 0);
  // Further down it is `cell-dead`, which takes no notice of the current either.
  const hasFallen = cellMinV !== undefined && cellMinV < floorV && cellMinV >= pack.limits.cellDeadV;
  return (hasFallen ? isTooLow : isDischargedTooLow)(measurements, isActive, control);
};

export const VOLTAGE: readonly Diagnosis[] = [
  {
    number: 0,
    code: "cell-full",
    severity: "warning",
    reaction: "block-charge",
    when: "a cell is above `cellFullV`; ends below `cellChargeV`",
    summary: "A cell is full, so charging is blocked",
    advice: "Discharging still works. If the other cells are far from full, let the pack balance.",
    source: "cells",
    debounceS: 0.5,
    check: above({
      ...highest,
      limit: (limits) => limits.cellFullV,
      hysteresis: (limits) => limits.cellFullV - limits.cellChargeV,
    }),
  },
  {
    number: 1,
    code: "cell-overvoltage",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "a cell is above `cellMaxV`; ends 20 mV lower",
    summary: "A cell is overcharged",
    advice: "Find out why the charger did not stop, and inspect the cell before you clear this.",
    source: "cells",
    debounceS: 0.5,
    check: above({ ...highest, limit: (limits) => limits.cellMaxV, hysteresis: 0.02 }),
  },
  {
    number: 2,
    code: "cell-empty",
    severity: "warning",
    reaction: "block-discharge",
    inhibits: ["impedance"],
    when: "a cell is below `cellEmptyV`; ends 100 mV higher",
    summary: "A cell is empty, so discharging is blocked",
    advice: "Charge the pack.",
    source: "cells",
    debounceS: 0.5,
    check: below({ ...lowest, limit: (limits) => limits.cellEmptyV, hysteresis: 0.1 }),
  },
  {
    number: 3,
    code: "cell-undervoltage",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "a cell falls below `cellMinV`; in a recovery, it falls further or the pack discharges",
    summary: "An empty cell was discharged further",
    advice:
      "Remove the load, clear this, and close with a charger attached. The current is limited until the cell recovers.",
    source: "cells",
    debounceS: 0.5,
    check: undervoltage,
  },
  {
    number: 4,
    code: "cell-dead",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "a cell is below `cellDeadV`; ends 100 mV higher",
    summary: "A cell is too deeply discharged to be charged safely",
    advice: "Check the cell's sense wire. If the reading is true, replace the cell.",
    source: "cells",
    debounceS: 0.5,
    check: below({ ...lowest, limit: (limits) => limits.cellDeadV, hysteresis: 0.1 }),
  },
  {
    number: 5,
    code: "recovery-failed",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "a cell stays below `cellMinV` for `recoveryS` with the contactors closed",
    summary: "An empty cell did not recover",
    advice: "Check that the charger works. If it does, the cell is damaged.",
    source: "cells",
    debounceS: ({ limits }) => limits.recoveryS,
    check: ({ cellMinV, cellMinIndex, pack }, _isActive, { phase }) =>
      phase === "closed" &&
      cellMinV !== undefined &&
      cellMinV < pack.limits.cellMinV && {
        detail: `it is still at ${cellMinV.toFixed(3)} V`,
        index: cellMinIndex,
      },
  },
  {
    number: 6,
    code: "cell-spread",
    severity: "warning",
    reaction: "none",
    when: "the cells differ by more than `cellSpreadV`; ends a sixth lower",
    summary: "The cells' voltages are far apart",
    advice: "Look for a weak cell or a loose connection.",
    source: "cells",
    debounceS: 5,
    check: above({
      name: "the spread",
      unit: "V",
      value: ({ cellMinV, cellMaxV }) =>
        cellMinV === undefined || cellMaxV === undefined ? undefined : cellMaxV - cellMinV,
      limit: (limits) => limits.cellSpreadV,
      hysteresis: (limits) => limits.cellSpreadV / 6,
    }),
  },
  {
    number: 7,
    code: "pack-overvoltage",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "the pack's voltage plus its error bound is above `packMaxV`; ends 0.5 % lower",
    summary: "The pack's voltage is too high",
    advice: "Check the charger's voltage setting, and the pack's voltage with a meter.",
    source: "fast",
    debounceS: 0.2,
    check: above({
      name: "the pack",
      unit: "V",
      value: packVoltage(1),
      limit: (limits) => limits.packMaxV,
      hysteresis: (limits) => limits.packMaxV * 0.005,
    }),
  },
  {
    number: 8,
    code: "pack-undervoltage",
    severity: "critical",
    reaction: "open",
    latches: true,
    when: "the pack's voltage less its error bound is below `packMinV` while it discharges",
    summary: "The pack's voltage is too low",
    advice: "Remove the load, and look for a loose link between modules.",
    source: "fast",
    debounceS: 0.5,
    check: below({
      name: "the pack",
      unit: "V",
      value: packVoltage(-1),
      limit: (limits) => limits.packMinV,
      hysteresis: 0,
      during: "discharge",
    }),
  },
];
