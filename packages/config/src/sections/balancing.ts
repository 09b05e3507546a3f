import { z } from "zod";

const positive = z.number().positive();
const transformer = z.strictObject({ turnsRatio: positive, magnetizingH: positive.max(1) });

export const balancingSchema = z.strictObject({
  hardware: z.enum(["none", "flyback", "shunt"]).default("none"),
  /** Between the highest and the lowest rested cell. */
  startSpreadV: positive.max(1).default(0.02),
  stopSpreadV: z.number().min(0.002).default(0.006),
  /** The most that balancing puts into one cell, or bleeds from it. */
  currentA: positive.optional(),
  /** The pack rests while its current is within this, and its voltages count after `restS` of that. */
  restCurrentA: positive.optional(),
  restS: z.number().min(1).default(300),
  /** The longest run between two measurements. */
  runS: z.number().min(1).default(1800),
  shuntOhm: positive.default(33),
  /** The transformers as they are built. Without them, they are taken to be sized for `currentA`. */
  cellTransformer: transformer.optional(),
  moduleTransformer: transformer.optional(),
});
