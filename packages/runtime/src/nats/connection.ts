import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "@cellwarden/input";
import { type ConnectionOptions, connect, Events, type NatsConnection } from "nats";
import type { Log } from "../log.ts";
import { RETRY_MS } from "./connection-options.ts";

/** One connection to NATS, which comes back by itself. */
export class Connection {
  connected = false;
  readonly #options: ConnectionOptions;
  readonly #log: Log;
  #client: NatsConnection | undefined;

  constructor(options: ConnectionOptions, log: Log) {
    this.#options = options;
    this.#log = log;
  }

  get client(): NatsConnection {
    if (!this.#client) throw new Error("the bus has not been started");
    return this.#client;
  }

  /** Waits for a server that is not up yet, as at boot, for up to `patienceMs`. */
  async open(patienceMs: number): Promise<void> {
    const endMs = performance.now() + patienceMs;
    while (!this.#client) {
      try {
        this.#client = await connect({ ...this.#options, ignoreAuthErrorAbort: true });
      } catch (error) {
        const server = `the NATS server at ${this.#options.servers}`;
        if (/authorization/i.test(messageOf(error)))
          throw new InputError(`${server} refused the credentials`);
        if (performance.now() >= endMs) throw new InputError(`cannot reach ${server}: ${messageOf(error)}`);
        this.#log.warn(`waiting for ${server}: ${messageOf(error)}`);
        await sleep(RETRY_MS);
      }
    }
    this.connected = true;
    void this.#watch(this.#client);
  }

  /** Resolves once the server has all that was published, or the connection is lost. */
  async flush(): Promise<void> {
    await this.client.flush().catch(() => undefined);
  }

  async close(): Promise<void> {
    this.connected = false;
    await this.#client?.close();
  }

  async #watch(connection: NatsConnection): Promise<void> {
    for await (const { type, data, permissionContext } of connection.status()) {
      if (type === Events.Disconnect) this.#log.warn(`lost the NATS server at ${data}`);
      if (type === Events.Reconnect) this.#log.info(`connected again to the NATS server at ${data}`);
      if (type === Events.Error) this.#log.warn(`NATS: ${data} ${permissionContext?.subject ?? ""}`);
      if (type === Events.Disconnect || type === Events.Reconnect) this.connected = type === Events.Reconnect;
    }
  }
}
