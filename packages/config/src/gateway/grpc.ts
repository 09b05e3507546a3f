import { z } from "zod";

export const grpcSchema = z.strictObject({
  /** Any address beyond loopback needs `tls`. */
  host: z.string().min(1).default("127.0.0.1"),
  /** Zero picks a free port. With none, it is 50051 or, on loopback where that is taken, a free one. */
  port: z.int().min(0).max(65_535).optional(),
  /** With `true` a client shows a token or a certificate; `mutual` admits nobody without a certificate. */
  tls: z.literal([false, true, "mutual"], "expected false, true or mutual").default(false),
  /** The folder that `cellwarden credentials` keeps; by default `credentials` in the data folder. */
  credentials: z.string().min(1).optional(),
  /** Whether reading needs no credential. It holds only on loopback without TLS. */
  anonymousRead: z.boolean().default(true),
  /** Serves every pack that is heard on NATS, as a fleet's server does. */
  fleet: z.boolean().default(false),
});
