import type { Reading } from "@cellwarden/battery/impedance";
import { z } from "zod";

const cellSchema = z.object({
  baselineOhm: z.number().positive().optional(),
  /** After a reset the cell's own baseline counts, whatever the pack file says. */
  wasReset: z.boolean(),
  level: z.enum(["normal", "warning", "fault"]),
  /** Why the last measurement failed. */
  problem: z.string().optional(),
  /** Seconds since the reading before, and nanohms: short enough for 600 cells to fit one message. */
  readings: z.array(z.tuple([z.number(), z.number().positive()])),
});

const savedSchema = z.object({
  version: z.literal(1),
  cells: z.array(cellSchema),
  queue: z.array(z.int().min(0)).default([]),
  lastSweepUnixS: z.number().optional(),
  baselinesLost: z.boolean().default(false),
});

export type SavedCell = z.output<typeof cellSchema>;
export type SavedState = z.output<typeof savedSchema>;

export function readSaved(state: unknown): SavedState | undefined {
  return savedSchema.safeParse(state).data;
}

export function packReadings(readings: readonly Reading[]): SavedCell["readings"] {
  const secondsOf = (index: number): number => Math.round((readings[index]?.timeMs ?? 0) / 1000);
  return readings.map(({ correctedOhm }, index) => [
    secondsOf(index) - secondsOf(index - 1),
    Math.ceil(correctedOhm * 1e9),
  ]);
}

export function unpackReadings(packed: SavedCell["readings"]): Reading[] {
  let timeMs = 0;
  return packed.map(([sinceS, nanohms]) => {
    timeMs += 1000 * sinceS;
    return { timeMs, correctedOhm: nanohms / 1e9 };
  });
}
