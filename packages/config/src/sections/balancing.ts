import { z } from "zod";
import type { Section } from "../section.ts";

export const balancingSchema = z.strictObject({
  hardware: z.enum(["none", "flyback", "shunt"]).default("none"),
});

export const balancingSection: Section = {};
