import { createHash, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readYaml } from "@cellwarden/input";
import { z } from "zod";
import { ANONYMOUS, LOCAL } from "./identity.ts";

const text = z.union([z.string(), z.number().transform(String)]);
const packs = z.array(text.pipe(z.string().regex(/^([\w-]{1,64}|\*)$/, 'expected a pack\'s id or "*"')));
const digest = z.string().regex(/^[0-9a-f]{64}$/i, "expected 64 hexadecimal digits");

export const clientSchema = z.strictObject({
  name: text.pipe(
    z
      .string()
      .regex(/^\w[\w.@-]{0,63}$/, "use up to 64 letters, digits and _ . @ -")
      .refine((name) => name !== LOCAL.name && name !== ANONYMOUS.name, "this name is reserved"),
  ),
  read: packs.default([]),
  control: packs.default([]),
  expires: z.union([z.iso.datetime({ offset: true }), z.iso.date()], "expected a date").optional(),
  tokenSha256: digest.optional(),
  certificateSha256: digest.optional(),
});

const fileSchema = z.strictObject({
  version: z.literal(1, "this release reads version 1"),
  clients: z.array(clientSchema),
});

export type Client = z.output<typeof clientSchema>;

export function defaultCredentialsFolder(dataDir: string): string {
  return join(dataDir, "credentials");
}

/** What the gateway reads from a credentials folder. */
export function credentialFiles(folder: string): Record<"clients" | "ca" | "cert" | "key", string> {
  return {
    clients: join(folder, "clients.yaml"),
    ca: join(folder, "ca.pem"),
    cert: join(folder, "server.pem"),
    key: join(folder, "server.key"),
  };
}

export function readClients(file: string): Client[] {
  return existsSync(file) ? readYaml(file, fileSchema).clients : [];
}

export function newToken(): string {
  return `cw_${randomBytes(32).toString("base64url")}`;
}

/** A token has 256 random bits, so a slow password hash would add nothing. */
export function sha256(secret: string | Uint8Array): Buffer {
  return createHash("sha256").update(secret).digest();
}
