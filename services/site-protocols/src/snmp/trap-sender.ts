import { isIPv6 } from "node:net";
import type { Log } from "@cellwarden/runtime";
import snmp, { type Session, type Varbind } from "net-snmp";
import { formatEndpoint } from "../listening.ts";
import type { Credentials } from "./credentials.ts";
import type { Engine } from "./engine.ts";
import { hundredths } from "./varbinds.ts";

export interface Trap {
  readonly oid: string;
  readonly varbinds: readonly Varbind[];
}

// The library gives every v3 trap the time 0, which a receiver that also polls takes for a replay.
function stampTraps(session: Session, engine: Engine): void {
  const send = session.send.bind(session);
  session.send = (request, noWait) => {
    if (request.message.msgSecurityParameters) engine.stamp(request.message.msgSecurityParameters);
    send(request, noWait);
  };
}

/** Sends each trap to the configured receivers, and to no one else. */
export class TrapSender {
  readonly #sessions: readonly { readonly session: Session; warn(error: Error | null): void }[];

  constructor({ receivers, engineId }: Credentials, engine: Engine, log: Log) {
    this.#sessions = receivers.map(({ host, port, identity }) => {
      const options = {
        transport: isIPv6(host) ? "udp6" : "udp4",
        trapPort: port,
        engineID: engineId,
      } as const;
      const session =
        typeof identity === "string"
          ? snmp.createSession(host, identity, { ...options, version: snmp.Version2c })
          : snmp.createV3Session(host, identity, options);
      stampTraps(session, engine);
      const warn = (error: Error | null): void => {
        if (error) log.warn(`SNMP: traps to ${formatEndpoint({ host, port })}: ${error.message}`);
      };
      return { session: session.on("error", warn), warn };
    });
  }

  send({ oid, varbinds }: Trap, uptimeS: number): void {
    // The library takes a time of 0 for none given.
    const upTime = hundredths(uptimeS) || 1;
    for (const { session, warn } of this.#sessions) session.trap(oid, varbinds, { upTime }, warn);
  }

  close(): void {
    for (const { session } of this.#sessions) session.close();
  }
}
