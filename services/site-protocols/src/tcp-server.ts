import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { Log, Service } from "@cellwarden/runtime";
import { type Endpoint, formatEndpoint, listenError } from "./listening.ts";
import type { Pacer } from "./pacer.ts";

/** One connection's side of a protocol. */
export interface Conversation {
  /** The size of the request with which the bytes begin. A malformed one ends the connection. */
  sizeOf(bytes: Buffer): number | "incomplete" | "malformed";
  /** Empty if the request gets no answer. */
  answer(request: Buffer): Buffer;
}

export interface TcpProtocol {
  /** For people. In lower case, it is the protocol's section of the gateway file. */
  readonly name: string;
  readonly maxConnections: number;
  open(socket: Socket): Conversation;
}

const KEEP_ALIVE_MS = 60_000;

/** A server of requests and answers whose connections, memory and time are all bounded. */
export class TcpServer implements Service {
  readonly #protocol: TcpProtocol;
  readonly #endpoint: Endpoint;
  readonly #pacer: Pacer;
  readonly #log: Log;
  readonly #server = createServer({
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
    allowHalfOpen: true,
  });
  /** Each connection, and when it was last answered. */
  readonly #answeredMs = new Map<Socket, number>();

  constructor(protocol: TcpProtocol, endpoint: Endpoint, pacer: Pacer, log: Log) {
    this.#protocol = protocol;
    this.#endpoint = endpoint;
    this.#pacer = pacer;
    this.#log = log;
  }

  async start(): Promise<void> {
    this.#server.on("connection", (socket) => this.#admit(socket));
    try {
      await once(this.#server.listen(this.#endpoint.port, this.#endpoint.host), "listening");
    } catch (error) {
      throw listenError(this.#protocol.name.toLowerCase(), this.#endpoint, error);
    }
    this.#server.on("error", (error) => this.#warn(error.message));
  }

  addresses(): string[] {
    const { address, port } = this.#server.address() as AddressInfo;
    return [`${this.#protocol.name}: ${formatEndpoint({ host: address, port })}`];
  }

  async stop(): Promise<void> {
    for (const socket of this.#answeredMs.keys()) socket.destroy();
    await once(this.#server.close(), "close");
  }

  #warn(text: string): void {
    this.#log.warn(`${this.#protocol.name}: ${text}`);
  }

  #admit(socket: Socket): void {
    if (this.#answeredMs.size >= this.#protocol.maxConnections) this.#evict();
    this.#answeredMs.set(socket, 0);
    socket.on("error", () => socket.destroy());
    socket.on("close", () => this.#answeredMs.delete(socket));
    this.#serve(socket, this.#protocol.open(socket));
  }

  // Refusing newcomers would let dead connections lock everyone out. Those that never asked anything go first.
  #evict(): void {
    const [idlest] = [...this.#answeredMs].reduce((most, each) => (each[1] < most[1] ? each : most));
    this.#answeredMs.delete(idlest);
    idlest.destroy();
    this.#warn(`more than ${this.#protocol.maxConnections} connections; closing the idlest`);
  }

  // One request at a time: nothing more is read until the kernel has taken the answer, so TCP holds a flood back.
  #serve(socket: Socket, conversation: Conversation): void {
    let unread = Buffer.alloc(0);
    let isBusy = false;
    const respond = (request: Buffer): void => {
      if (socket.destroyed) return;
      const answer = conversation.answer(request);
      if (answer.length > 0) this.#answeredMs.set(socket, performance.now());
      socket.write(answer, () => {
        isBusy = false;
        advance();
      });
    };
    const advance = (): void => {
      if (isBusy || socket.destroyed) return;
      if (conversation.sizeOf(unread) === "incomplete")
        unread = Buffer.concat([unread, socket.read() ?? Buffer.alloc(0)]);
      const size = conversation.sizeOf(unread);
      if (size === "malformed") {
        this.#warn("closing a connection that speaks another protocol");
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
