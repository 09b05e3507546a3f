import { z } from "zod";

export const DEFAULT_REST_S = 900;

export const socSchema = z.strictObject({
  enabled: z.boolean().default(true),
  /** A file from `cellwarden soc fit` or `soc export`. Without it, the shipped model of the chemistry is used. */
  model: z.string().min(1).optional(),
  /** A chopper board reports the string's resistance. */
  chopper: z.boolean().default(false),
  /** After this long without current, the charge is checked against the voltage. */
  restS: z.number().min(10).default(DEFAULT_REST_S),
});
