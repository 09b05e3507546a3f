import { setTimeout as sleep } from "node:timers/promises";
import type { Log } from "@cellwarden/runtime";
import mqtt, { type MqttClient } from "mqtt";
import type { Broker } from "./broker.ts";

const RECONNECT_MS = 2000;
const CONNECT_WITHIN_MS = 10_000;
const KEEPALIVE_S = 15;
const GOODBYE_WITHIN_MS = 2000;
const MAX_UNSENT_BYTES = 2 ** 20;
// How a broker of MQTT 3.1.1 refuses version 5, and how a newer one would.
const VERSION_REFUSED: readonly unknown[] = [1, 132];

export interface Session {
  readonly clientId: string;
  readonly availabilityTopic: string;
  readonly subscriptions: readonly string[];
  /** After every connection, since a broker that restarted may have forgotten everything. */
  connected(): void;
  received(topic: string, payload: Buffer, isRetained: boolean): void;
}

/** A connection that says `online` or `offline`, comes back by itself, and queues nothing while it is down. */
export class Connection {
  readonly #broker: Broker;
  readonly #session: Session;
  readonly #log: Log;
  #client: MqttClient | undefined;
  #protocolVersion: 4 | 5 = 5;
  #retry: NodeJS.Timeout | undefined;
  #problem: string | undefined;

  constructor(broker: Broker, session: Session, log: Log) {
    this.#broker = broker;
    this.#session = session;
    this.#log = log;
  }

  /** Does not wait for the broker. Each attempt has a client of its own, so nothing old is sent on a new one. */
  open(): void {
    const { clientId, availabilityTopic } = this.#session;
    const client = mqtt.connect({
      ...this.#broker.options,
      clientId,
      protocolVersion: this.#protocolVersion,
      // With no session at the broker, no command waits there while we are away.
      clean: true,
      keepalive: KEEPALIVE_S,
      connectTimeout: CONNECT_WITHIN_MS,
      reconnectPeriod: 0,
      queueQoSZero: false,
      will: { topic: availabilityTopic, payload: Buffer.from("offline"), qos: 1, retain: true },
      // The library's own trace would print the password.
      log: () => undefined,
    });
    let cause = "the connection was closed";
    this.#client = client;
    client.on("connect", () => this.#greet(client));
    client.on("message", (topic, payload, { retain }) => this.#session.received(topic, payload, retain));
    client.on("error", (error) => {
      const code = "code" in error ? error.code : undefined;
      if (VERSION_REFUSED.includes(code)) this.#protocolVersion = this.#protocolVersion === 5 ? 4 : 5;
      cause = error.message || String(code);
      client.stream.destroy();
    });
    client.once("close", () => {
      if (this.#client !== client) return;
      client.end(true);
      this.#report(cause);
      this.#retry = setTimeout(() => this.open(), RECONNECT_MS);
    });
  }

  /** A broker sends no will after an orderly end, so `offline` goes first. */
  async close(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    clearTimeout(this.#retry);
    if (client?.connected) {
      const goodbye = client
        .publishAsync(this.#session.availabilityTopic, "offline", { qos: 1, retain: true })
        .then(() => client.endAsync());
      await Promise.race([
        goodbye.catch(() => undefined),
        sleep(GOODBYE_WITHIN_MS, undefined, { ref: false }),
      ]);
    }
    client?.end(true);
    client?.stream.destroy();
  }

  /** The message is made only if it can go out now. */
  publish(topic: string, message: () => unknown, { retain = false } = {}): void {
    const client = this.#client;
    if (!client?.connected || client.stream.writableLength > MAX_UNSENT_BYTES) return;
    client.publish(topic, JSON.stringify(message()), { retain });
  }

  #greet(client: MqttClient): void {
    const { clientId, availabilityTopic, subscriptions } = this.#session;
    this.#problem = undefined;
    this.#log.info(`MQTT: ${clientId} is connected to ${this.#broker.address}`);
    // "Retain as published" lets us see the flag on a command that is published while we listen.
    const options = { qos: 1, ...(this.#protocolVersion === 5 && { rap: true }) } as const;
    for (const topic of subscriptions) {
      client.subscribe(topic, options, (error) => {
        if (error && client.connected) this.#log.warn(`MQTT: cannot listen to ${topic}: ${error.message}`);
      });
    }
    client.publish(availabilityTopic, "online", { qos: 1, retain: true }, (error) => {
      if (error && client.connected)
        this.#log.warn(`MQTT: cannot publish ${availabilityTopic}: ${error.message}`);
    });
    this.#session.connected();
  }

  #report(problem: string): void {
    if (problem !== this.#problem)
      this.#log.warn(
        `MQTT: ${this.#session.clientId} is cut off from ${this.#broker.address}, and keeps trying: ${problem}`,
      );
    this.#problem = problem;
  }
}
