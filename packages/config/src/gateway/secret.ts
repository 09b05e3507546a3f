import { InputError } from "@cellwarden/input";
import { z } from "zod";

/** The text itself, or the environment variable that holds it, which keeps it out of the file. */
export type Secret = string | { env: string };

export const textOfAtLeast = (length: number): z.ZodString =>
  z.string().min(length, `needs at least ${length} characters`);

export function secretSchema(text: z.ZodType<string> = z.string().min(1)): z.ZodType<Secret> {
  const error = "expected text, in quotes if it looks like a number, or { env: NAME }";
  return z.union([text, z.strictObject({ env: z.string().min(1) })], { error });
}

/** A variable that is not set here may still be set where the gateway runs. */
export class UnsetVariable extends InputError {}

/** Reads a secret that the file may leave to the environment. No error quotes it. */
export function reveal(
  secret: Secret,
  key: string,
  place: { readonly file: string },
  text: z.ZodType<string> = z.string(),
): string {
  if (typeof secret === "string") return secret;
  // A variable that was filled from a file tends to end in a line break.
  const value = process.env[secret.env]?.replace(/[\r\n]+$/, "");
  const problem = value ? text.safeParse(value).error?.issues[0]?.message : "is not set";
  if (value && !problem) return value;
  const Failure = value ? InputError : UnsetVariable;
  throw new Failure(`${key}: the environment variable ${secret.env} ${problem}`, { file: place.file });
}

/** An address with a host and one of these schemes. It may hold a password. */
export function addressSchema(schemes: readonly string[], example: string): z.ZodType<string> {
  const isAddress = (text: string): boolean => {
    if (!URL.canParse(text)) return false;
    const { protocol, hostname } = new URL(text);
    return hostname !== "" && schemes.includes(protocol.slice(0, -1));
  };
  return z
    .string()
    .refine(isAddress, `needs an address such as ${example}`)
    .refine(hasSoundLogin, "needs each % in its user or password written as %25");
}

function hasSoundLogin(text: string): boolean {
  if (!URL.canParse(text)) return true;
  const { username, password } = new URL(text);
  try {
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}
