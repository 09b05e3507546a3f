import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "@cellwarden/input";
import { codecOf, type Envelope, type MessageOf, subjectOf, type Topic } from "@cellwarden/proto";
import { type ConnectionOptions, connect, Events, type NatsConnection, type Subscription } from "nats";
import { letterOf } from "../history/letters.ts";
import type { Log } from "../log.ts";
import type { Service } from "../service.ts";
import { headersOf, Outbox } from "./outbox.ts";

type Handler = (message: never) => void;

const RETRY_MS = 250;

/** Splits `nats://user:password@host:port` or `nats://token@host:port`, since the client ignores credentials there. */
export function connectionOptions(addresses: readonly string[]): ConnectionOptions {
  const urls = addresses.map((address) => {
    const full = address.includes("://") ? address : `nats://${address}`;
    if (!URL.canParse(full)) throw new InputError("a NATS address looks like nats://user:password@host:4222");
    return new URL(full);
  });
  const user = decodeURIComponent(urls[0]?.username ?? "");
  const pass = decodeURIComponent(urls[0]?.password ?? "");
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(urls[0]?.protocol === "tls:" ? { tls: {} } : {}),
    maxReconnectAttempts: -1,
    reconnectTimeWait: RETRY_MS,
    // A server that has hung is given up within seconds, which also bounds what is buffered for it.
    pingInterval: 2000,
    maxPingOut: 3,
    timeout: 5000,
  };
}

/** Typed topics over one core NATS connection, which all services of a process share. */
export class NatsBus implements Service {
  /** Messages that were not sent for want of a connection, or could not be decoded. */
  dropped = 0;
  /** What is on its way into JetStream. */
  readonly outbox: Outbox;
  readonly #options: ConnectionOptions;
  readonly #log: Log;
  readonly #subjects = new Map<string, { subscription: Subscription; handlers: Set<Handler> }>();
  #connection: NatsConnection | undefined;
  #connected = false;

  constructor(addresses: readonly string[], log: Log) {
    this.#options = connectionOptions(addresses);
    this.#log = log;
    this.outbox = new Outbox(this, log);
  }

  get connection(): NatsConnection {
    if (!this.#connection) throw new Error("the bus has not been started");
    return this.#connection;
  }

  get connected(): boolean {
    return this.#connected;
  }

  /** Waits for a server that is not up yet, as at boot. */
  async start(): Promise<void> {
    while (!this.#connection) {
      try {
        this.#connection = await connect({ ...this.#options, ignoreAuthErrorAbort: true });
      } catch (error) {
        const server = `the NATS server at ${this.#options.servers}`;
        if (/authorization/i.test(messageOf(error)))
          throw new InputError(`${server} refused the credentials`);
        this.#log.warn(`waiting for ${server}: ${messageOf(error)}`);
        await sleep(RETRY_MS);
      }
    }
    this.#connected = true;
    void this.#watch(this.#connection);
  }

  async stop(): Promise<void> {
    if (this.#connected) {
      const said = Promise.all([this.flush(), this.outbox.settled()]);
      await Promise.race([said, sleep(1000, undefined, { ref: false })]);
    }
    this.outbox.close();
    this.#connected = false;
    await this.#connection?.close();
  }

  /** Resolves once the server has all that was published, or the connection is lost. */
  async flush(): Promise<void> {
    await this.connection.flush().catch(() => undefined);
  }

  /**
   * Subscribers get it at most once: with no connection it is dropped, so that nothing old arrives later.
   * An event or an impedance result also goes to the outbox, and so into the history.
   */
  publish(envelope: Envelope): void {
    const { topic, message } = envelope;
    try {
      const letter = letterOf(envelope);
      // A stream captures events from this subject, and knows the outbox's repeat by the same id.
      const options = letter && { headers: headersOf(letter) };
      if (!this.#connected) this.dropped++;
      else this.connection.publish(subjectOf(message.packId, topic), codecOf(topic).encode(message), options);
      if (letter) this.outbox.post(letter);
    } catch (error) {
      this.#drop(`cannot publish ${topic}`, error);
    }
  }

  /** `packId` may be `*`. Returns the function that unsubscribes. */
  subscribe<T extends Topic>(packId: string, topic: T, handler: (message: MessageOf<T>) => void): () => void {
    const subject = subjectOf(packId, topic);
    const entry = this.#subjects.get(subject) ?? this.#open(subject, topic);
    entry.handlers.add(handler);
    return () => {
      if (!entry.handlers.delete(handler) || entry.handlers.size > 0) return;
      entry.subscription.unsubscribe();
      this.#subjects.delete(subject);
    };
  }

  // Services in one process share a subscription, so a message is decoded once.
  #open(subject: string, topic: Topic): { subscription: Subscription; handlers: Set<Handler> } {
    const handlers = new Set<Handler>();
    const codec = codecOf(topic);
    const subscription = this.connection.subscribe(subject, {
      callback: (failure, { data }) => {
        try {
          if (failure) throw failure;
          const message = codec.decode(data);
          for (const handler of handlers) handler(message as never);
        } catch (error) {
          this.#drop(`cannot take a message on ${subject}`, error);
        }
      },
    });
    this.#subjects.set(subject, { subscription, handlers });
    return { subscription, handlers };
  }

  #drop(what: string, error: unknown): void {
    this.dropped++;
    this.#log.warn(`${what}: ${messageOf(error)}`);
  }

  async #watch(connection: NatsConnection): Promise<void> {
    for await (const { type, data, permissionContext } of connection.status()) {
      if (type === Events.Disconnect) this.#log.warn(`lost the NATS server at ${data}`);
      if (type === Events.Reconnect) this.#log.info(`connected again to the NATS server at ${data}`);
      if (type === Events.Error) this.#log.warn(`NATS: ${data} ${permissionContext?.subject ?? ""}`);
      if (type === Events.Disconnect || type === Events.Reconnect)
        this.#connected = type === Events.Reconnect;
    }
  }
}
