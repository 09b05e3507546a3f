import { z } from "zod";

export const pollingSchema = z.strictObject({
  /** Sends the profile's diagnostic requests. */
  enabled: z.boolean().default(false),
  /** Sends the profile's frames that keep a pack awake outside its car. */
  keepAlive: z.boolean().default(false),
  /** From one round of requests to the next; by default the profile's. */
  periodS: z.number().positive().max(3600).optional(),
  /** How long another tester must have been silent before we ask again. */
  backOffS: z.number().min(1).max(3600).default(15),
});

export type PollingSettings = z.output<typeof pollingSchema>;

/** For a recording, whose replies answer the recorded requests and must not be taken for answers to new ones. */
export const NO_POLLING = { enabled: false, keepAlive: false } as const;
