import { CHEMISTRIES } from "@cellwarden/battery/chemistry";
import { z } from "zod";

export const cellsSchema = z.strictObject({
  chemistry: z.enum(CHEMISTRIES),
  inSeries: z.int().min(1).max(600),
  capacityAh: z.number().positive(),
  perModule: z.int().min(1).default(12),
  /** One cell's direct-current resistance at 25 °C. The default is typical of the chemistry. */
  resistanceOhm: z.number().positive().optional(),
  /** Cells whose voltage channel is known to be bad, and is not judged. */
  excluded: z.array(z.int().min(0)).default([]),
});

export type Cells = Required<z.output<typeof cellsSchema>>;
