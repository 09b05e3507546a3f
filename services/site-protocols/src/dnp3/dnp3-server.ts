import type { Socket } from "node:net";
import { at } from "@cellwarden/battery/numeric";
import type { Dnp3Settings } from "@cellwarden/config";
import type { Log, Service } from "@cellwarden/runtime";
import type { Pacer } from "../pacer.ts";
import type { PackSource } from "../snapshot.ts";
import { type Conversation, TcpServer } from "../tcp-server.ts";
import { Channel } from "./channel.ts";
import { frameSize } from "./link-frame.ts";
import { Outstation } from "./outstation.ts";

// There is one master. The others are room for its dead connections, and for a technician's tool.
const MAX_CONNECTIONS = 8;
// The period of the supervisor's reports.
const SCAN_MS = 200;

/** Read-only DNP3 over TCP, with an outstation for each pack. */
export class Dnp3Server implements Service {
  readonly #settings: Dnp3Settings;
  readonly #sources: readonly PackSource[];
  readonly #outstations: readonly Outstation[];
  readonly #server: TcpServer;
  readonly #log: Log;
  readonly #channels = new Map<Socket, Channel>();
  #timer: NodeJS.Timeout | undefined;

  constructor(settings: Dnp3Settings, sources: readonly PackSource[], pacer: Pacer, log: Log) {
    this.#settings = settings;
    this.#sources = sources;
    this.#outstations = sources.map(({ pack }) => new Outstation(pack, settings));
    const open = (socket: Socket): Conversation => this.#open(socket);
    this.#server = new TcpServer(
      { name: "DNP3", maxConnections: MAX_CONNECTIONS, open },
      settings,
      pacer,
      log,
    );
    this.#log = log;
  }

  async start(): Promise<void> {
    await this.#server.start();
    this.#timer = setInterval(() => this.#scan(), SCAN_MS);
  }

  addresses(): string[] {
    return this.#server.addresses();
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await this.#server.stop();
  }

  #open(socket: Socket): Conversation {
    const channel = new Channel(this.#outstations, this.#settings, this.#log);
    this.#channels.set(socket, channel);
    socket.on("close", () => this.#channels.delete(socket));
    sendDue(socket, channel);
    return { sizeOf: frameSize, answer: (frame) => channel.receive(frame, performance.now()) };
  }

  #scan(): void {
    for (const [index, outstation] of this.#outstations.entries())
      outstation.update(at(this.#sources, index).read(), performance.now());
    for (const [socket, channel] of this.#channels) sendDue(socket, channel);
  }
}

// Nothing piles up for a master that does not read.
function sendDue(socket: Socket, channel: Channel): void {
  if (!socket.writable || socket.writableLength > 0) return;
  const due = channel.poll(performance.now());
  if (due.length > 0) socket.write(due);
}
