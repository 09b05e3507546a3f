import { z } from "zod";

export const natsSchema = z.strictObject({
  /** One address, or several for a cluster. With none, a private server is started on loopback. */
  servers: z.union([z.string().transform((address) => [address]), z.array(z.string())]).default([]),
});
