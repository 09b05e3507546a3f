import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@cellwarden/input";
import { ErrorCode, headers, type MsgHdrs } from "nats";
import type { Log } from "../log.ts";
import type { Connection } from "./connection.ts";

/** A record on its way into a stream. */
export interface StreamRecord {
  readonly stream: string;
  readonly subject: string;
  /** A repeat with the same id is stored once. */
  readonly id: string;
  readonly data: Uint8Array;
  /** It makes waiting records of the same subject pointless. */
  readonly supersedes?: boolean;
}

interface Queue {
  records: StreamRecord[];
  bytes: number;
  failure?: string;
  /** Resolves once the queue is empty or has failed. */
  settled?: Promise<void>;
}

// For each stream, so that a flood of one kind or of one pack pushes out nothing else.
const MAX_RECORDS = 2000;
const MAX_BYTES = 8e6;
const ACKNOWLEDGE_WITHIN_MS = 2000;
const RETRY_AFTER_MS = 250;

export function headersOf({ id }: StreamRecord): MsgHdrs {
  const all = headers();
  all.set("Nats-Msg-Id", id);
  return all;
}

/** Repeats each record, in order, until JetStream acknowledges it. Posting never waits. */
export class Outbox {
  /** Records that were given up, oldest first, because too many were waiting. */
  dropped = 0;
  readonly #connection: Connection;
  readonly #log: Log;
  readonly #queues = new Map<string, Queue>();
  #isClosed = false;

  constructor(connection: Connection, log: Log) {
    this.#connection = connection;
    this.#log = log;
  }

  post(record: StreamRecord): void {
    const queue = this.#queues.get(record.stream) ?? { records: [], bytes: 0 };
    const outdated = record.supersedes && queue.records.find(({ subject }) => subject === record.subject);
    if (outdated) remove(queue, outdated);
    // An encoder's output is a slice of a shared buffer, all of which would stay in memory.
    queue.records.push({ ...record, data: new Uint8Array(record.data) });
    queue.bytes += record.data.length;
    while (queue.records.length > MAX_RECORDS || queue.bytes > MAX_BYTES) {
      remove(queue, queue.records[0] as StreamRecord);
      this.dropped++;
      this.#log.warn(`too much is waiting for ${record.stream}; the oldest records are dropped`);
    }
    if (this.#queues.has(record.stream)) return;
    this.#queues.set(record.stream, queue);
    void this.#deliver(record.stream, queue);
  }

  /** Why the last attempt to write to this stream failed, if it did. */
  failureOf(stream: string): string | undefined {
    return this.#queues.get(stream)?.failure;
  }

  /** Resolves once every stream has acknowledged all that waits for it, or has failed to. */
  async settled(): Promise<void> {
    await Promise.all([...this.#queues.values()].map(({ settled }) => settled));
  }

  close(): void {
    this.#isClosed = true;
  }

  async #deliver(stream: string, queue: Queue): Promise<void> {
    while (!this.#isClosed && queue.records.length > 0) {
      queue.settled = this.#sendAll(queue);
      await queue.settled;
      if (queue.failure) await sleep(RETRY_AFTER_MS, undefined, { ref: false });
    }
    this.#queues.delete(stream);
  }

  async #sendAll(queue: Queue): Promise<void> {
    // Whoever posted may be on the safety path, and finishes its step first.
    await Promise.resolve();
    try {
      for (let record = queue.records[0]; record; record = queue.records[0]) {
        await this.#send(record);
        remove(queue, record);
        queue.failure = undefined;
      }
    } catch (error) {
      queue.failure = describeFailure(error);
    }
  }

  async #send(record: StreamRecord): Promise<void> {
    if (!this.#connection.connected) throw new Error("there is no connection to NATS");
    const options = { headers: headersOf(record), timeout: ACKNOWLEDGE_WITHIN_MS };
    const reply = await this.#connection.client.request(record.subject, record.data, options);
    const { error, seq } = reply.json<{ error?: { description: string }; seq?: number }>();
    if (error || !seq) throw new Error(error?.description ?? "JetStream did not acknowledge");
  }
}

function remove(queue: Queue, record: StreamRecord): void {
  const at = queue.records.indexOf(record);
  if (at < 0) return;
  queue.records.splice(at, 1);
  queue.bytes -= record.data.length;
}

/** The client's errors are often a bare code. */
export function describeFailure(error: unknown): string {
  const text = messageOf(error);
  return text === ErrorCode.NoResponders || text === ErrorCode.Timeout ? "JetStream does not answer" : text;
}
