import { z } from "zod";
import type { Section } from "../section.ts";

export const socSchema = z.strictObject({
  enabled: z.boolean().default(true),
});

export const socSection: Section = {};
