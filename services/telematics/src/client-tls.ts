import { dirname, resolve } from "node:path";
import { createSecureContext } from "node:tls";
import type { ClientTls } from "@cellwarden/config";
import { InputError, messageOf, readText } from "@cellwarden/input";

const MAX_PEM_BYTES = 2 ** 20;

export interface TlsFiles {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

/** Reads the files for a connection to `url`. A mistake in them stops the start, and not each later attempt. */
export function readClientTls(
  { caFile, certFile, keyFile }: ClientTls,
  url: URL,
  section: string,
  file: string,
): TlsFiles {
  const refusal = (problem: string): InputError => new InputError(`${section}: ${problem}`, { file });
  if (!(caFile ?? certFile ?? keyFile)) return {};
  if (!url.protocol.endsWith("s:"))
    throw refusal(`certificates need an address with ${url.protocol.replace(":", "s://")}`);
  if (!certFile !== !keyFile) throw refusal("certFile and keyFile go together");
  const [ca, cert, key] = [caFile, certFile, keyFile].map(
    (name) => name && readText(resolve(dirname(file), name), MAX_PEM_BYTES),
  );
  if (ca?.includes("CERTIFICATE-----") === false) throw refusal("caFile holds no certificate in PEM form");
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw refusal(`certFile and keyFile are no certificate with its key: ${messageOf(error)}`);
  }
  return { ca, cert, key };
}
