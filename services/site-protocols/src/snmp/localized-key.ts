import { createHash } from "node:crypto";
import snmp from "net-snmp";

const STRETCHED_BYTES = 2 ** 20;

/** One for each password in the pack file. */
const stretched = new Map<string, Buffer>();

/**
 * A user's key for one engine (RFC 3414, A.2), in place of the library's. That one hashes a megabyte and keeps the
 * result for every engine id that a request claims, before the request is authenticated.
 */
export function localizedKey(authProtocol: number, password: string, engineId: Buffer): Buffer {
  const algorithm = snmp.Authentication.algorithms[authProtocol]?.CRYPTO_ALGORITHM ?? "";
  const name = `${algorithm} ${password}`;
  const key =
    stretched.get(name) ?? createHash(algorithm).update(Buffer.alloc(STRETCHED_BYTES, password)).digest();
  stretched.set(name, key);
  return createHash(algorithm).update(key).update(engineId).update(key).digest();
}
