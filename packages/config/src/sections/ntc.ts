import { MUX_CHANNELS } from "@cellwarden/battery/ntc";
import { z } from "zod";

const positive = z.number().positive();

export const ntcSchema = z.strictObject({
  curve: z
    .union(
      [
        z.strictObject({ r25Ohm: positive, betaK: z.number().min(1000).max(10_000) }),
        z.strictObject({ steinhartHart: z.tuple([z.number(), positive, z.number()]) }),
        z.strictObject({ table: z.string().min(1) }),
      ],
      "give r25Ohm and betaK, or steinhartHart: [a, b, c], or table: FILE",
    )
    .default({ r25Ohm: 10e3, betaK: 3435 }),
  fixedOhm: positive.default(10e3),
  /** Read by the simulator alone. */
  fixedTolerancePercent: z.number().min(0).max(10).default(1),
  onResistanceOhm: z.number().min(0).default(250),
  /** A channel tied to ground on every multiplexer, which shows its on-resistance and proves its address lines. */
  groundChannel: z
    .int()
    .min(0)
    .max(MUX_CHANNELS - 1)
    .optional(),
  adcBits: z.int().min(10).max(16).default(12),
  /** At the ADC's input. It sets the settling time. */
  capacitanceF: z.number().min(0).max(1e-7).default(1e-9),
  /** By default, one for each module. `cells` lists the cell on each channel, with null for an unused one. */
  multiplexers: z
    .array(
      z.strictObject({
        cells: z.array(z.int().min(0).nullable()).min(1).max(MUX_CHANNELS),
        /** This multiplexer's fixed resistor, as measured. */
        fixedOhm: positive.optional(),
      }),
    )
    .min(1)
    .max(256)
    .optional(),
});
