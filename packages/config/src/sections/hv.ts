import { z } from "zod";
import type { Section } from "../section.ts";

export const hvSchema = z.strictObject({
  /** `digital` is a board that sends volts; the others send raw counts. */
  frontEnd: z.enum(["digital"]).default("digital"),
});

export const hvSection: Section = {};
