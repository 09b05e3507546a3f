import { readFile } from "node:fs/promises";
import { messageOf } from "@cellwarden/input";
import { type Log, writeDurably } from "@cellwarden/runtime";
import { newToken } from "./clients-file.ts";

// Anything shorter is the remains of a damaged file, and could be guessed.
const MIN_LENGTH = 32;

/** Reads the local token, or makes the first one. A full disk must not stop the start. */
export async function loadLocalToken(file: string, log: Log): Promise<string> {
  const kept = (await readFile(file, "utf8").catch(() => "")).trim();
  if (kept.length >= MIN_LENGTH) return kept;
  const token = newToken();
  await writeDurably(file, `${token}\n`).catch((error) =>
    log.warn(`cannot write ${file}, so local commands have no credential: ${messageOf(error)}`),
  );
  return token;
}
