import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { InputError } from "@cellwarden/input";
import type { Log } from "@cellwarden/runtime";

const PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is taken; choose another with --http-port",
  EACCES: "the port needs privileges; choose another with --http-port",
  EADDRNOTAVAIL: "this machine has no such address; check http.host",
};

interface Place {
  readonly host: string;
  readonly port: number;
  /** Whether any free port will do when this one is taken. */
  readonly mayMove?: boolean;
}

/** Resolves to the port. */
export async function listen(server: Server, { host, port, mayMove }: Place, log: Log): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!mayMove || code !== "EADDRINUSE") {
      throw new InputError(`HTTP cannot listen on ${host}:${port}: ${PROBLEMS[code] ?? message}`);
    }
    log.warn(`port ${port} is taken, so the dashboard takes a free one`);
    return listen(server, { host, port: 0 }, log);
  }
}
