import { createHash, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { checkData, InputError, readText } from "@cellwarden/input";
import { z } from "zod";
import { ANONYMOUS, LOCAL } from "./identity.ts";

const MAX_BYTES = 2 ** 20;
const MAX_CLIENTS = 1000;

const packs = z.array(z.string().regex(/^([\w-]{1,64}|\*)$/, 'expected a pack\'s id or "*"'));
const digest = z.string().regex(/^[0-9a-f]{64}$/i, "expected 64 hexadecimal digits");

export const clientSchema = z.strictObject({
  name: z
    .string()
    .regex(/^\w[\w.@-]{0,63}$/, "use up to 64 letters, digits and _ . @ -")
    .refine((name) => name !== LOCAL.name && name !== ANONYMOUS.name, "this name is reserved"),
  read: packs.default([]),
  control: packs.default([]),
  expires: z.union([z.iso.datetime({ offset: true }), z.iso.date()], "expected a date").optional(),
  tokenSha256: digest.optional(),
  certificateSha256: digest.optional(),
});

const fileSchema = z.strictObject({
  version: z.literal(1, "this release reads version 1"),
  clients: z.array(clientSchema).max(MAX_CLIENTS, `more than the limit of ${MAX_CLIENTS} clients`),
});

export type Client = z.output<typeof clientSchema>;

export function defaultCredentialsFolder(dataDir: string): string {
  return join(dataDir, "credentials");
}

/** What the gateway reads from a credentials folder. */
export function credentialFiles(folder: string): Record<"clients" | "ca" | "cert" | "key", string> {
  return {
    clients: join(folder, "clients.json"),
    ca: join(folder, "ca.pem"),
    cert: join(folder, "server.pem"),
    key: join(folder, "server.key"),
  };
}

/** JSON, since it is read while the gateway runs, and parsing as much YAML would hold up the supervisor. */
export function readClients(file: string): Client[] {
  if (!existsSync(file)) return [];
  const text = readText(file, MAX_BYTES);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const offset = /at position (\d+)/.exec(String(error))?.[1];
    const line = offset === undefined ? undefined : text.slice(0, Number(offset)).split("\n").length;
    throw new InputError("this is not valid JSON", { file, line });
  }
  return checkData(data, file, fileSchema).clients;
}

/** The content of `file`. Refuses what could not be read back. */
export function formatClients(clients: readonly Client[], file: string): string {
  const text = `${JSON.stringify(checkData({ version: 1, clients }, file, fileSchema), null, 2)}\n`;
  if (text.length > MAX_BYTES) throw new InputError("would be larger than the limit of 1 MiB", { file });
  return text;
}

export function newToken(): string {
  return `cw_${randomBytes(32).toString("base64url")}`;
}

/** A token has 256 random bits, so a slow password hash would add nothing. */
export function sha256(secret: string | Uint8Array): Buffer {
  return createHash("sha256").update(secret).digest();
}
