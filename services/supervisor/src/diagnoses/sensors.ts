import type { Pack } from "@cellwarden/config";
import { closedAloneS } from "../weld-check.ts";
import { nameCells } from "./data.ts";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

/** The service's own wait, which grows with a slow scan of the cells. */
const afterS =
  (leastS: number, scans: number) =>
  ({ timing }: Pack): number =>
    Math.max(leastS, scans * timing.periodS.cells);

// A wait for the current to fall would rest on the very sensors that are in doubt.
const lying = { severity: "critical", reaction: "open-now", latches: true } as const;
const unseenCurrent = reportedBy("hv", "current-implausible");

export const SENSORS: readonly Diagnosis[] = [
  {
    ...unseenCurrent,
    ...lying,
    number: 75,
    when: "with the pack connected, its voltage and all its cells move for 1 s in a way that the current does not explain",
    summary: "Current flows that the sensor does not show",
    advice:
      "Check the current sensor's supply, wires and direction, and that no load or charger bypasses it.",
    detectS: afterS(3, 8),
    check: (measurements, isActive, control) =>
      (control.phase === "closed" || control.phase === "monitoring") &&
      unseenCurrent.check(measurements, isActive, control),
  },
  {
    ...lying,
    number: 76,
    code: "current-reversed",
    when: "the precharge current reads as a charge",
    summary: "The current sensor is reversed",
    advice: "Turn the sensor round or swap its wires. Current into the battery must read positive.",
    source: "clock",
    debounceS: 0,
    detectS: (pack) => closedAloneS(pack) + (pack.contactors?.feedbackS ?? 0) + 5 * pack.timing.periodS.fast,
    check: (_measurements, _isActive, { reversedCurrent }) => reversedCurrent ?? false,
  },
  {
    ...reportedBy("hv", "cells-frozen"),
    ...lying,
    number: 77,
    when: "a cell's reading does not change at all, while the pack's voltage leaves the sum of its cells or the other cells follow the load",
    summary: "Cell voltages are frozen at old values",
    advice: "Restart the cell board, and measure the cells with a meter before you clear this.",
    detectS: afterS(2, 6),
  },
  {
    ...reportedBy("hv", "cell-count-wrong"),
    number: 78,
    severity: "warning",
    reaction: "none",
    when: "for 5 s the pack sends more cells than `inSeries`, or its voltage is 3 % outside that many of its lowest and highest cell",
    summary: "The pack file has the wrong number of cells",
    advice: "Correct `cells.inSeries`. The pack's voltage limits and its state of charge rest on it.",
    detectS: (pack) => Math.max(5, pack.timing.staleS.cells) + pack.timing.periodS.cells,
  },
  {
    number: 79,
    code: "channel-excluded",
    severity: "warning",
    reaction: "none",
    when: "the pack file has `cells.excluded` or `thermal.excluded`",
    summary: "A channel is excluded, so its cell is not protected",
    advice: "Check that cell by hand, repair the channel, and take it off the pack file's list.",
    source: "clock",
    debounceS: 0,
    check: ({ pack: { cells, thermal } }) => {
      const index = cells.excluded[0] ?? thermal.excluded[0];
      if (index === undefined) return false;
      const lists = Object.entries({ voltage: cells.excluded, temperature: thermal.excluded });
      const named = lists.flatMap(([what, list]) =>
        list.length > 0 ? `the ${what} of ${nameCells(list)}` : [],
      );
      return { detail: `nothing judges ${named.join(" or ")}`, index };
    },
  },
];
