import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@cellwarden/input";
import { codecOf, type Envelope, type MessageOf, subjectOf, type Topic } from "@cellwarden/proto";
import type { NatsConnection, Subscription } from "nats";
import type { Log } from "../log.ts";
import type { Service } from "../service.ts";
import { Connection } from "./connection.ts";
import { connectionOptions } from "./connection-options.ts";
import { headersOf, Outbox, type StreamRecord } from "./outbox.ts";

type Handler = (message: never) => void;

/** The record in which a message is also stored, if it is one that the history keeps. */
export type RecordOf = (envelope: Envelope) => StreamRecord | undefined;

/** Typed topics over core NATS, which all services of a process share. */
export class NatsBus implements Service {
  /** Messages that were not sent for want of a connection, or could not be decoded. */
  dropped = 0;
  /**
   * A second connection, for all that touches a stream. NATS 2.9 writes to the disk while it reads from the
   * publisher's connection, so a disk that hangs would hold up every command behind an event.
   */
  readonly storeConnection: Connection;
  /** What is on its way into JetStream. */
  readonly outbox: Outbox;
  readonly #connection: Connection;
  readonly #log: Log;
  readonly #recordOf: RecordOf | undefined;
  readonly #subjects = new Map<string, { subscription: Subscription; handlers: Set<Handler> }>();

  constructor(addresses: readonly string[], log: Log, recordOf?: RecordOf) {
    const options = connectionOptions(addresses);
    this.#connection = new Connection(options, log);
    this.storeConnection = new Connection(options, { warn: log.warn, info: () => undefined });
    this.outbox = new Outbox(this.storeConnection, log);
    this.#log = log;
    this.#recordOf = recordOf;
  }

  get connection(): NatsConnection {
    return this.#connection.client;
  }

  get connected(): boolean {
    return this.#connection.connected;
  }

  /** Waits for a server that is not up yet, as at boot: by default for ever. */
  async start(patienceMs = Number.POSITIVE_INFINITY): Promise<void> {
    await this.#connection.open(patienceMs);
    try {
      await this.storeConnection.open(patienceMs);
    } catch (error) {
      await this.#connection.close();
      throw error;
    }
  }

  async stop(): Promise<void> {
    if (this.connected) {
      const said = Promise.all([this.flush(), this.outbox.settled()]);
      await Promise.race([said, sleep(1000, undefined, { ref: false })]);
    }
    this.outbox.close();
    await Promise.all([this.#connection.close(), this.storeConnection.close()]);
  }

  /** Resolves once the server has all that was published, events aside, or the connection is lost. */
  flush(): Promise<void> {
    return this.#connection.flush();
  }

  /**
   * Subscribers get it at most once: with no connection it is dropped, so that nothing old arrives later.
   * A message that `recordOf` picks also goes to the outbox, and so into JetStream.
   */
  publish(envelope: Envelope): void {
    const { topic, message } = envelope;
    try {
      const record = this.#recordOf?.(envelope);
      // A stream captures events from this subject, and knows the outbox's repeat by the same id.
      const options = record && { headers: headersOf(record) };
      const connection = topic === "event" ? this.storeConnection : this.#connection;
      if (connection.connected)
        connection.client.publish(subjectOf(message.packId, topic), codecOf(topic).encode(message), options);
      else this.dropped++;
      if (record) this.outbox.post(record);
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
}
