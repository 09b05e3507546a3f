import { z } from "zod";
import type { Section } from "../section.ts";

export const impedanceSchema = z.strictObject({
  /** Allows the supervisor to switch the measuring relays, even in monitor mode. */
  enabled: z.boolean().default(false),
});

export const impedanceSection: Section = {};
