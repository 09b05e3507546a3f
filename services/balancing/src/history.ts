import { median } from "@cellwarden/battery/numeric";
import type { Finding } from "@cellwarden/proto";
import { z } from "zod";

const amount = z.number().min(0);
const historySchema = z.object({
  version: z.literal(1),
  /** Balancing has started, and has not yet reached the spread at which it stops. */
  unfinished: z.boolean(),
  energyMovedJ: amount,
  energyLostJ: amount,
  /** The cell that lagged alone at the latest starts, at how many in a row, and the time since the last. */
  laggard: z.object({ cell: z.int().min(0), starts: z.int().min(1), ageS: amount }).optional(),
});

/** What the service keeps over a restart. */
export type History = z.output<typeof historySchema>;

const STARTS_TO_REPORT = 3;
// Some cell always has the highest self-discharge. It is a concern only if it falls behind again within this time.
const FORGET_AFTER_S = 30 * 86_400;

/** No protection depends on the history, so one that cannot be read is started anew. */
export function restoreHistory(saved: unknown): History {
  return (
    historySchema.safeParse(saved).data ?? { version: 1, unfinished: false, energyMovedJ: 0, energyLostJ: 0 }
  );
}

export function recordStart(history: History, restedV: readonly number[]): void {
  const [lowestV, highestV] = [Math.min(...restedV), Math.max(...restedV)];
  const cell = restedV.indexOf(lowestV);
  const lagsAlone = median(restedV) - lowestV > (2 / 3) * (highestV - lowestV);
  const earlier = history.laggard?.cell === cell ? history.laggard.starts : 0;
  history.laggard = lagsAlone ? { cell, starts: earlier + 1, ageS: 0 } : undefined;
  history.unfinished = true;
}

export function ageHistory(history: History, byS: number): void {
  if (!history.laggard) return;
  history.laggard.ageS += byS;
  if (history.laggard.ageS > FORGET_AFTER_S) history.laggard = undefined;
}

export function selfDischargeFindings({ laggard }: History): Finding[] {
  if (!laggard || laggard.starts < STARTS_TO_REPORT) return [];
  const detail = `cell ${laggard.cell} had fallen behind again at each of the last ${laggard.starts} starts`;
  return [{ code: "cell-keeps-needing-charge", detail, index: laggard.cell }];
}
