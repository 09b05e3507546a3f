import { setTimeout as sleep } from "node:timers/promises";
import type { Codec } from "@cellwarden/proto";
import type { NatsBus } from "@cellwarden/runtime";
import { describeFailure } from "@cellwarden/runtime";
import {
  AckPolicy,
  type Consumer,
  type ConsumerConfig,
  DeliverPolicy,
  ErrorCode,
  type JetStreamManager,
  type MsgRequest,
  type NatsError,
  nanos,
  type StoredMsg,
  type StreamInfo,
} from "nats";
import { type DatedKind, PERIOD_S, storedSubject, streamOf } from "./streams.ts";

/** JetStream did not answer, or refused. Trying again later may succeed. */
export class HistoryUnavailable extends Error {
  override readonly name = "HistoryUnavailable";
}

export interface StoreOptions {
  /** The JetStream domain: a gateway file's `nats.domain`. */
  readonly domain?: string;
  /** At least a second. */
  readonly timeoutMs?: number;
  /** Once it aborts, every read fails at its next record or question to the server. */
  readonly signal?: AbortSignal;
}

export interface Stored<Message> {
  readonly sequence: number;
  readonly message: Message;
}

const NO_SUCH_STREAM = 10_059;
const NO_SUCH_MESSAGE = 10_037;
const BATCH = 2000;
const ASK_AGAIN_AFTER_MS = 20;

/** The few ways in which we read JetStream. A stream that does not exist reads as an empty one. */
export class Store {
  readonly #bus: NatsBus;
  readonly #options: { domain?: string; timeout: number };
  readonly #signal: AbortSignal | undefined;

  constructor(bus: NatsBus, { domain, timeoutMs = 5000, signal }: StoreOptions = {}) {
    this.#bus = bus;
    this.#options = { domain, timeout: timeoutMs };
    this.#signal = signal;
  }

  manager(): Promise<JetStreamManager> {
    return this.#bus.storeConnection.client.jetstreamManager({ ...this.#options, checkAPI: false });
  }

  /** The packs that have streams here. */
  async packIds(): Promise<string[]> {
    const prefix = streamOf("", "events");
    const packIds: string[] = [];
    await this.#ask(async ({ streams }) => {
      for await (const name of streams.names())
        if (name.startsWith(prefix)) packIds.push(name.slice(prefix.length));
    });
    return packIds.sort();
  }

  /** With `subjects`, the state lists those that match. */
  info(stream: string, subjects?: string): Promise<StreamInfo | undefined> {
    return this.#ask(({ streams }) =>
      streams.info(stream, subjects ? { subjects_filter: subjects } : undefined),
    );
  }

  async get<T>(stream: string, request: MsgRequest, codec: Codec<T>): Promise<Stored<T> | undefined> {
    const found = await this.#ask(({ streams }) => streams.getMessage(stream, request));
    return found && decode(found, codec)[0];
  }

  /** For a copy of another stream: the number there of the record that was copied last, or 0. */
  async lastCopied(stream: string, subjects: readonly string[]): Promise<number> {
    const lastOf = (subject: string): Promise<StoredMsg | undefined> =>
      this.#ask(({ streams }) => streams.getMessage(stream, { last_by_subj: subject }));
    const [last] = (await Promise.all(subjects.map(lastOf))).sort((a, b) => (b?.seq ?? 0) - (a?.seq ?? 0));
    return Number(last?.header.get("Nats-Stream-Source").split(" ")[1] ?? 0);
  }

  /** The numbers of the periods that hold records and overlap the range, in order. */
  async periods(packId: string, kind: DatedKind, fromS: number, toS: number): Promise<number[]> {
    const prefix = storedSubject(packId, kind, "");
    const subjects = (await this.info(streamOf(packId, kind), `${prefix}>`))?.state.subjects ?? {};
    const all = new Set(Object.keys(subjects).map((each) => Number.parseInt(each.slice(prefix.length), 10)));
    const overlaps = (period: number): boolean =>
      (period + 1) * PERIOD_S[kind] > fromS && period * PERIOD_S[kind] < toS;
    return [...all].filter(overlaps).sort((a, b) => a - b);
  }

  /** The records of a subject, which may have wildcards, in the order in which they were stored. */
  read<T>(stream: string, subject: string, codec: Codec<T>, limit?: number): Promise<Stored<T>[]> {
    return this.#consume(stream, { filter_subject: subject, opt_start_seq: 1 }, codec, limit);
  }

  /**
   * The records that follow a sequence number. It takes no subject, because from the middle of a stream NATS 2.9
   * miscounts subjects that are interleaved, as they are after a step of the wall clock.
   */
  readAfter<T>(stream: string, sequence: number, codec: Codec<T>, limit?: number): Promise<Stored<T>[]> {
    return this.#consume(stream, { opt_start_seq: sequence + 1 }, codec, limit);
  }

  async #consume<T>(
    stream: string,
    selection: Pick<ConsumerConfig, "filter_subject" | "opt_start_seq">,
    codec: Codec<T>,
    limit = Number.POSITIVE_INFINITY,
  ): Promise<Stored<T>[]> {
    const records = await this.#ask(async (manager) => {
      const info = await manager.consumers.add(stream, {
        ...selection,
        deliver_policy: DeliverPolicy.StartSequence,
        ack_policy: AckPolicy.None,
        // Reading must work on a full disk, and leave nothing behind when the reader dies.
        mem_storage: true,
        num_replicas: 1,
        inactive_threshold: nanos(30_000),
      });
      try {
        const consumer = manager.jetstream().consumers.getPullConsumerFor(info);
        return await drain(
          consumer,
          Math.min(limit, info.num_pending),
          codec,
          this.#options.timeout,
          this.#signal,
        );
      } finally {
        manager.consumers.delete(stream, info.name).catch(() => undefined);
      }
    });
    return records ?? [];
  }

  async #ask<T>(question: (manager: JetStreamManager) => Promise<T>): Promise<T | undefined> {
    try {
      this.#signal?.throwIfAborted();
      return await question(await this.manager());
    } catch (error) {
      const code = (error as NatsError).api_error?.err_code;
      if (code === NO_SUCH_STREAM || code === NO_SUCH_MESSAGE) return undefined;
      throw new HistoryUnavailable(describeFailure(error));
    }
  }
}

async function drain<T>(
  consumer: Consumer,
  total: number,
  codec: Codec<T>,
  timeoutMs: number,
  signal: AbortSignal | undefined,
): Promise<Stored<T>[]> {
  const found: Stored<T>[] = [];
  const patienceEndMs = performance.now() + timeoutMs;
  for (let count = 0, left = total; left > 0; ) {
    const before = count;
    try {
      for await (const each of await consumer.fetch({
        max_messages: Math.min(left, BATCH),
        expires: timeoutMs,
      })) {
        signal?.throwIfAborted();
        if (each.info.deliverySequence !== ++count) throw new Error("records were lost on the way");
        found.push(...decode(each, codec));
        // Retention may take records away while we read.
        left = Math.min(left - 1, each.info.pending);
        if (left === 0) break;
      }
      if (count === before) throw new Error("JetStream stopped sending");
    } catch (error) {
      // In a cluster, word of a new consumer can reach our server after the answer that made it.
      if ((error as NatsError).code !== ErrorCode.NoResponders || performance.now() > patienceEndMs)
        throw error;
      await sleep(ASK_AGAIN_AFTER_MS);
    }
  }
  return found;
}

// One record that is not ours must not hide all the others.
function decode<T>({ seq, data }: { seq: number; data: Uint8Array }, codec: Codec<T>): Stored<T>[] {
  try {
    return [{ sequence: seq, message: codec.decode(data) }];
  } catch {
    return [];
  }
}
