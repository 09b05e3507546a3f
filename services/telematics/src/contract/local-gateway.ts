import { isIPv4 } from "node:net";
import { join } from "node:path";

export const DEFAULT_PORT = 50_051;

/** While a gateway runs, this file holds the `host:port` at which local commands reach it. */
export function addressFile(dataDir: string): string {
  return join(dataDir, "grpc.address");
}

/** Whoever can read this file may read and control every pack. */
export function localTokenFile(dataDir: string): string {
  return join(dataDir, "local.token");
}

export function isLoopback(host: string): boolean {
  const plain = host.replace(/^\[(.*)]$/, "$1").replace(/^::ffff:/, "");
  return plain === "localhost" || plain === "::1" || (isIPv4(plain) && plain.startsWith("127."));
}
