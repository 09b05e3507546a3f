import { isIPv6 } from "node:net";
import { InputError } from "@cellwarden/input";
import type { Log } from "@cellwarden/runtime";
import { logVerbosity, type Server, ServerCredentials, setLogVerbosity } from "@grpc/grpc-js";
import type { ServerTls } from "../access/index.ts";

const PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is taken; choose another with --grpc-port",
  EACCES: "the port needs privileges; choose another with --grpc-port",
  EADDRNOTAVAIL: "this machine has no such address; check grpc.host",
};

/** Unlike `createSsl`, it can ask for a client's certificate and still admit one who has a token instead. */
export class TlsCredentials extends ServerCredentials {
  constructor(tls: ServerTls, needsCertificate: boolean) {
    super({ requestCert: true, rejectUnauthorized: needsCertificate }, { ...tls, minVersion: "TLSv1.2" });
  }

  _equals(other: ServerCredentials): boolean {
    return other === this;
  }
}

interface Place {
  readonly host: string;
  readonly port: number;
  /** Whether any free port will do when this one cannot be had. */
  readonly mayMove?: boolean;
}

/** Resolves to `host:port`. */
export async function listen(
  server: Server,
  { host, port, mayMove }: Place,
  credentials: ServerCredentials,
  log: Log,
): Promise<string> {
  // The library would print a failure to listen in its own words too.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  const name = isIPv6(host) ? `[${host}]` : host;
  const bound = await new Promise<number | Error>((resolve) =>
    server.bindAsync(`${name}:${port}`, credentials, (error, chosen) => resolve(error ?? chosen)),
  );
  if (typeof bound === "number") return `${name}:${bound}`;
  if (mayMove && bound.message.includes("EADDRINUSE")) {
    log.warn(`port ${port} is taken, so gRPC takes a free one`);
    return listen(server, { host, port: 0 }, credentials, log);
  }
  const problem = Object.entries(PROBLEMS).find(([code]) => bound.message.includes(code))?.[1];
  throw new InputError(`gRPC cannot listen on ${name}:${port}: ${problem ?? bound.message}`);
}
