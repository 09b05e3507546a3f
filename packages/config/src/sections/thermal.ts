import { z } from "zod";
import { ntcSchema } from "./ntc.ts";

const positive = z.number().positive();

export const thermalSchema = z
  .strictObject({
    /** `digital` is a board that sends degrees; `ntc` one that sends raw counts. */
    sensors: z.enum(["digital", "ntc"]).default("digital"),
    /** The cell that each digital sensor touches, in the order in which they are sent. By default, one on each cell. */
    sensorCells: z.array(z.int().min(0)).min(1).max(768).optional(),
    /** Cells whose sensor is known to be bad, and is not judged. */
    excluded: z.array(z.int().min(0)).default([]),
    ntc: ntcSchema.prefault({}),
    /** Whether the pack has a heater and a cooler for the supervisor to switch. */
    heater: z.boolean().default(false),
    cooler: z.boolean().default(false),
    heatBelowC: z.number().default(15),
    coolAboveC: z.number().default(35),
    hysteresisC: positive.default(3),
    /** A runaway outpaces its neighbours by this rate, and has left them this far behind. */
    runawayRiseCPerS: positive.default(0.12),
    runawayDepartureC: positive.default(5),
    /** A sensor this far above its neighbours is a hot spot at any rate. */
    hotSpotC: positive.default(10),
  })
  .refine(({ heatBelowC, coolAboveC, hysteresisC }) => coolAboveC - heatBelowC > 2 * hysteresisC, {
    path: ["coolAboveC"],
    message: "must be more than twice hysteresisC above heatBelowC",
  });
