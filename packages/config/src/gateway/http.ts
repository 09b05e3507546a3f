import { z } from "zod";

/** The dashboard, the metrics and the health endpoint. Credentials and `anonymousRead` are those of `grpc`. */
export const httpSchema = z.strictObject({
  /** Any address beyond loopback needs `tls`. */
  host: z.string().min(1).default("127.0.0.1"),
  /** Zero picks a free port. With none, it is 8080 or, on loopback where that is taken, a free one. */
  port: z.int().min(0).max(65_535).optional(),
  /** With `true` a client shows a token or a certificate; `mutual` admits nobody without a certificate. */
  tls: z.literal([false, true, "mutual"], "expected false, true or mutual").default(false),
  /** Host names to answer to, such as a proxy's, besides `localhost` and those in the certificate. */
  names: z
    .array(
      z
        .string()
        .regex(/^[\w.-]{1,253}$/, "expected a host name with no scheme or port")
        .toLowerCase(),
    )
    .default([]),
});
