import { z } from "zod";
import type { Section } from "../section.ts";

export const thermalSchema = z.strictObject({
  /** `digital` is a board that sends degrees. */
  sensors: z.enum(["digital"]).default("digital"),
  /** Whether the pack has a heater and a cooler for the supervisor to switch. */
  heater: z.boolean().default(false),
  cooler: z.boolean().default(false),
});

export const thermalSection: Section = {};
