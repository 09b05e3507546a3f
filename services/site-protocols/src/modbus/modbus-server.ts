import type { Log } from "@cellwarden/runtime";
import { cached } from "../cached.ts";
import type { Endpoint } from "../listening.ts";
import type { Pacer } from "../pacer.ts";
import type { PackSource } from "../snapshot.ts";
import { type Conversation, TcpServer } from "../tcp-server.ts";
import { answer, requestSize } from "./answer.ts";
import { registerMap } from "./register-map.ts";

const MAX_CONNECTIONS = 64;
/** What a client sends to a device that it reaches directly, and not through a gateway. */
const DIRECT_UNIT_IDS = [0, 255];

/**
 * Read-only Modbus TCP, with a unit id for each pack. The server of `modbus-serial` would not do: it queues a timer
 * for every request, writes whether or not the client reads, and takes any number of connections.
 */
export class ModbusServer extends TcpServer {
  constructor(endpoint: Endpoint, sources: readonly PackSource[], pacer: Pacer, log: Log) {
    const maps = sources.map((source, at) => cached(() => registerMap(source.read(), at + 1)));
    const conversation: Conversation = {
      sizeOf: requestSize,
      answer: (request) =>
        answer(request, (unitId) => maps[DIRECT_UNIT_IDS.includes(unitId) ? 0 : unitId - 1]?.()),
    };
    super(
      { name: "Modbus", maxConnections: MAX_CONNECTIONS, open: () => conversation },
      endpoint,
      pacer,
      log,
    );
  }
}
