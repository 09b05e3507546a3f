import { isIPv6 } from "node:net";
import { InputError, messageOf } from "@cellwarden/input";

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

const PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: "another program uses that port",
  EACCES: "a port below 1024 needs the capability CAP_NET_BIND_SERVICE",
  EADDRNOTAVAIL: "this machine has no such address",
};

export function formatEndpoint({ host, port }: Endpoint): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

export function listenError(key: string, endpoint: Endpoint, error: unknown): InputError {
  const problem = PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`${key}: cannot listen on ${formatEndpoint(endpoint)}: ${problem}`);
}
