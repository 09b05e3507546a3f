import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { Log, Service } from "@cellwarden/runtime";
import { cached } from "../cached.ts";
import { type Endpoint, formatEndpoint, listenError } from "../listening.ts";
import type { Pacer } from "../pacer.ts";
import type { PackSource } from "../snapshot.ts";
import { answer, requestSize } from "./answer.ts";
import { type RegisterRun, registerMap } from "./register-map.ts";

const MAX_CONNECTIONS = 64;

/**
 * Read-only Modbus TCP, with a unit id for each pack. The server of `modbus-serial` would not do: it queues a timer
 * for every request, writes whether or not the client reads, and takes any number of connections.
 */
export class ModbusServer implements Service {
  readonly #endpoint: Endpoint;
  readonly #maps: readonly (() => RegisterRun[])[];
  readonly #pacer: Pacer;
  readonly #log: Log;
  readonly #server = createServer({ noDelay: true, keepAlive: true, allowHalfOpen: true });
  /** Each connection, and when it was last answered. */
  readonly #answeredMs = new Map<Socket, number>();

  constructor(endpoint: Endpoint, sources: readonly PackSource[], pacer: Pacer, log: Log) {
    this.#endpoint = endpoint;
    this.#maps = sources.map((source, at) => cached(() => registerMap(source.read(), at + 1)));
    this.#pacer = pacer;
    this.#log = log;
  }

  async start(): Promise<void> {
    this.#server.on("connection", (socket) => this.#admit(socket));
    try {
      await once(this.#server.listen(this.#endpoint.port, this.#endpoint.host), "listening");
    } catch (error) {
      throw listenError("modbus", this.#endpoint, error);
    }
    this.#server.on("error", (error) => this.#log.warn(`Modbus: ${error.message}`));
  }

  addresses(): string[] {
    const { address, port } = this.#server.address() as AddressInfo;
    return [`Modbus: ${formatEndpoint({ host: address, port })}`];
  }

  async stop(): Promise<void> {
    for (const socket of this.#answeredMs.keys()) socket.destroy();
    await once(this.#server.close(), "close");
  }

  #admit(socket: Socket): void {
    if (this.#answeredMs.size >= MAX_CONNECTIONS) this.#evict();
    this.#answeredMs.set(socket, 0);
    socket.on("error", () => socket.destroy());
    socket.on("close", () => this.#answeredMs.delete(socket));
    this.#serve(socket);
  }

  // Refusing newcomers would let dead connections lock everyone out. Those that never asked anything go first.
  #evict(): void {
    const [idlest] = [...this.#answeredMs].reduce((most, each) => (each[1] < most[1] ? each : most));
    this.#answeredMs.delete(idlest);
    idlest.destroy();
    this.#log.warn(`Modbus: more than ${MAX_CONNECTIONS} connections; closing the idlest`);
  }

  // One request at a time: nothing more is read until the kernel has taken the answer, so TCP holds a flood back.
  #serve(socket: Socket): void {
    let unread = Buffer.alloc(0);
    let isBusy = false;
    const respond = (request: Buffer): void => {
      if (socket.destroyed) return;
      this.#answeredMs.set(socket, performance.now());
      socket.write(
        answer(request, (unitId) => this.#maps[unitId - 1]?.()),
        () => {
          isBusy = false;
          advance();
        },
      );
    };
    const advance = (): void => {
      if (isBusy || socket.destroyed) return;
      if (requestSize(unread) === "incomplete")
        unread = Buffer.concat([unread, socket.read() ?? Buffer.alloc(0)]);
      const size = requestSize(unread);
      if (size === "malformed") {
        this.#log.warn("Modbus: closing a connection that does not speak Modbus TCP");
        socket.destroy();
      } else if (size !== "incomplete") {
        const request = Buffer.from(unread.subarray(0, size));
        unread = unread.subarray(size);
        isBusy = true;
        this.#pacer.add(() => respond(request));
      } else if (socket.readableEnded) socket.end();
    };
    socket.on("readable", advance).on("end", advance);
  }
}
