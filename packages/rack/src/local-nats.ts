import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Server } from "node:net";
import { join, resolve } from "node:path";
import { fileError, InputError } from "@cellwarden/input";
import { findNatsServer, type Service, ServiceGroup } from "@cellwarden/runtime";
import { Child } from "./child.ts";

// Each stream has its own bound. By default a server refuses streams whose bounds add up to most of the free room.
const ANY_BYTES = 1e14;

/** One NATS server or a cluster of them, on loopback, with a secret that only the data folder's owner can read. */
export class LocalNats implements Service {
  readonly nodes: readonly Child[];
  /** With the secret. Known once it has started. */
  servers: string[] = [];
  readonly #dataDir: string;
  readonly #folder: string;
  readonly #group: ServiceGroup;
  #lock: Server | undefined;

  constructor(dataDir: string, count: number) {
    this.#dataDir = dataDir;
    this.#folder = resolve(dataDir, "nats");
    this.nodes = Array.from({ length: count }, (_, at) => {
      const name = `nats-${at + 1}`;
      const command = [findNatsServer(), "-c", join(this.#folder, `${name}.conf`)];
      return new Child({ name, command, ready: /Server is ready/, logged: /\[FTL]|^[^[]/ });
    });
    this.#group = new ServiceGroup(this.nodes);
  }

  async start(): Promise<void> {
    const ports = await freePorts(2 * this.nodes.length);
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      await this.#takeLock();
      this.#configure(ports.slice(0, this.nodes.length), ports.slice(this.nodes.length));
    } catch (error) {
      throw error instanceof InputError ? error : fileError(this.#folder, error);
    }
    await this.#group.start();
  }

  async stop(): Promise<void> {
    await this.#group.stop();
    rmSync(join(this.#folder, "address"), { force: true });
    this.#lock?.close();
  }

  // The same lock as a gateway's private server takes, so that neither runs on the other's folder.
  async #takeLock(): Promise<void> {
    if (process.platform !== "linux") return;
    const name = `\0cellwarden:${realpathSync(this.#folder).slice(-90)}`;
    this.#lock = createServer((socket) => socket.destroy())
      .listen(name)
      .unref();
    await once(this.#lock, "listening").catch(() => {
      throw new InputError("this folder is in use; choose another with --data-dir", { file: this.#dataDir });
    });
  }

  #configure(clientPorts: number[], routePorts: number[]): void {
    const token = randomBytes(24).toString("hex");
    const write = (name: string, text: string): void =>
      writeFileSync(join(this.#folder, name), `${text}\n`, { mode: 0o600 });
    for (const [at, { name }] of this.nodes.entries()) {
      const cluster = {
        name: "rack",
        listen: `127.0.0.1:${routePorts[at]}`,
        authorization: { user: "route", password: token, timeout: 10 },
        routes: routePorts
          .filter((_, other) => other !== at)
          .map((port) => `nats://route:${token}@127.0.0.1:${port}`),
      };
      const config = {
        server_name: name,
        listen: `127.0.0.1:${clientPorts[at]}`,
        authorization: { token, timeout: 10 },
        // A lone server cannot read a cluster's store, so each size keeps its own.
        jetstream: {
          store_dir: join(this.#folder, `${name}-of-${this.nodes.length}`),
          max_file_store: ANY_BYTES,
        },
        cluster: this.nodes.length > 1 ? cluster : undefined,
      };
      write(`${name}.conf`, JSON.stringify(config, null, 2));
    }
    this.servers = clientPorts.map((port) => `nats://${token}@127.0.0.1:${port}`);
    write("address", this.servers[0] as string);
  }
}

// The nodes must know each other's ports before any of them starts.
async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
