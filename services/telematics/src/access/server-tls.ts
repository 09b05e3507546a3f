import { existsSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { InputError, messageOf, readText } from "@cellwarden/input";
import { credentialFiles } from "./clients-file.ts";

export const MAX_PEM_BYTES = 2 ** 20;

/** The options of that name in `node:tls`. */
export interface ServerTls {
  /** Signs the clients' certificates. */
  readonly ca: string;
  readonly cert: string;
  readonly key: string;
}

export function readServerTls(folder: string): ServerTls {
  const files = credentialFiles(folder);
  const read = (file: string): string => {
    if (existsSync(file)) return readText(file, MAX_PEM_BYTES);
    throw new InputError("TLS needs this file; make a first set with `cellwarden credentials init`", {
      file,
    });
  };
  const tls = { ca: read(files.ca), cert: read(files.cert), key: read(files.key) };
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new InputError(`cannot be used with ${files.key}: ${messageOf(error)}`, { file: files.cert });
  }
  return tls;
}
