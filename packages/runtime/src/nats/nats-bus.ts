import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@cellwarden/input";
import { codecOf, type Envelope, type MessageOf, subjectOf, type Topic } from "@cellwarden/proto";
import type { NatsConnection, Subscription } from "nats";
import { letterOf } from "../history/letters.ts";
import type { Log } from "../log.ts";
import type { Service } from "../service.ts";
import { connectionOptions } from "./connection-options.ts";
import { Line } from "./line.ts";
import { headersOf, Outbox } from "./outbox.ts";

type Handler = (message: never) => void;

/** Typed topics over core NATS, which all services of a process share. */
export class NatsBus implements Service {
  /** Messages that were not sent for want of a connection, or could not be decoded. */
  dropped = 0;
  /**
   * A second connection, for all that touches a stream. NATS 2.9 writes to the disk while it reads from the
   * publisher's connection, so a disk that hangs would hold up every command behind an event.
   */
  readonly storeLine: Line;
  /** What is on its way into JetStream. */
  readonly outbox: Outbox;
  readonly #line: Line;
  readonly #log: Log;
  readonly #subjects = new Map<string, { subscription: Subscription; handlers: Set<Handler> }>();

  constructor(addresses: readonly string[], log: Log) {
    const options = connectionOptions(addresses);
    this.#line = new Line(options, log);
    this.storeLine = new Line(options, { warn: log.warn, info: () => undefined });
    this.outbox = new Outbox(this.storeLine, log);
    this.#log = log;
  }

  get connection(): NatsConnection {
    return this.#line.connection;
  }

  get connected(): boolean {
    return this.#line.connected;
  }

  /** Waits for a server that is not up yet, as at boot: by default for ever. */
  async start(patienceMs = Number.POSITIVE_INFINITY): Promise<void> {
    await this.#line.open(patienceMs);
    try {
      await this.storeLine.open(patienceMs);
    } catch (error) {
      await this.#line.close();
      throw error;
    }
  }

  async stop(): Promise<void> {
    if (this.connected) {
      const said = Promise.all([this.flush(), this.outbox.settled()]);
      await Promise.race([said, sleep(1000, undefined, { ref: false })]);
    }
    this.outbox.close();
    await Promise.all([this.#line.close(), this.storeLine.close()]);
  }

  /** Resolves once the server has all that was published, events aside, or the connection is lost. */
  flush(): Promise<void> {
    return this.#line.flush();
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
      const line = topic === "event" ? this.storeLine : this.#line;
      if (line.connected)
        line.connection.publish(subjectOf(message.packId, topic), codecOf(topic).encode(message), options);
      else this.dropped++;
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
}
