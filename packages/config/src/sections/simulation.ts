import { z } from "zod";

/** Counts only while the pack is simulated. */
export const simulationSchema = z.strictObject({
  seed: z.int().default(1),
  socPercent: z.number().min(-5).max(105).default(60),
  ambientC: z.number().default(22),
  /** Each spread is the full width, from the lowest cell to the highest. */
  socSpreadPercent: z.number().min(0).max(100).default(0.4),
  capacitySpreadPercent: z.number().min(0).max(100).default(2),
  resistanceSpreadPercent: z.number().min(0).max(100).default(10),
  temperatureSpreadC: z.number().min(0).default(2),
  /** Whether the simulated hardware may close without having been commissioned. */
  commissioned: z.boolean().default(true),
  /** What the load does while it is not told otherwise. */
  load: z.enum(["idle", "drive", "cycle", "float"]).default("idle"),
});
