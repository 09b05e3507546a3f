import { isAbsolute } from "node:path";
import { z } from "zod";

const file = z.string().refine(isAbsolute, "give the whole path, from /").optional();

export const natsSchema = z
  .strictObject({
    /** One address, or several for a cluster. With none, a private server is started on loopback. */
    servers: z.union([z.string().transform((address) => [address]), z.array(z.string())]).default([]),
    /** How many servers of a cluster keep each stream. */
    replicas: z.int().min(1).max(5).default(1),
    /** The JetStream domain that keeps the streams. By default, that of the server which is connected to. */
    domain: z
      .string()
      .regex(/^[\w-]{1,64}$/, "use up to 64 letters, digits, - and _")
      .optional(),
    caFile: file,
    certFile: file,
    keyFile: file,
    credentialsFile: file,
  })
  .refine(({ certFile, keyFile }) => (certFile === undefined) === (keyFile === undefined), {
    path: ["certFile"],
    error: "certFile and keyFile go together",
  })
  .refine(({ servers, replicas, domain }) => servers.length > 0 || (replicas === 1 && !domain), {
    path: ["servers"],
    error: "missing; the private server has neither replicas nor a domain",
  })
  // The files become part of each address, which is also how `--nats` names them.
  .transform(({ servers, replicas, domain, ...files }) => {
    const query = new URLSearchParams(Object.entries(files).filter(([, path]) => path !== undefined));
    const withFiles = (address: string): string => `${address}${address.includes("?") ? "&" : "?"}${query}`;
    return { servers: query.size > 0 ? servers.map(withFiles) : servers, replicas, domain };
  });
