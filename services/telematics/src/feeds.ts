import { setImmediate as yieldToEventLoop } from "node:timers/promises";

// The supervisor may share this process, so a crowd of readers is served a few at a time.
const READERS_PER_BATCH = 8;

export interface Reader<Payload> {
  /** False while its buffer is full. */
  hasRoom(): boolean;
  send(payload: Payload): void;
}

/** Samples the present value, and returns a function that encodes it with a reader's count of missed values. */
export type Sample<Payload> = () => (missed: number) => Payload;

interface Feed<Payload> {
  /** How many values each reader has missed since its last one. */
  readonly readers: Map<Reader<Payload>, number>;
  readonly timer: NodeJS.Timeout;
  isSending: boolean;
}

/** Sends values at a steady rate. Readers who want the same at the same rate share one encoding. */
export class Feeds<Payload> {
  readonly #feeds = new Map<string, Feed<Payload>>();

  /** Readers with the same `subject` share one `sample`. Sends a value at once, and returns a function to leave. */
  join(subject: string, rateHz: number, sample: Sample<Payload>, reader: Reader<Payload>): () => void {
    reader.send(sample()(0));
    const periodMs = Math.round(1000 / rateHz);
    const key = `${periodMs} ${subject}`;
    const feed: Feed<Payload> = this.#feeds.get(key) ?? {
      readers: new Map(),
      timer: setInterval(() => this.#send(feed, sample), periodMs),
      isSending: false,
    };
    this.#feeds.set(key, feed);
    feed.readers.set(reader, 0);
    return () => {
      if (!feed.readers.delete(reader) || feed.readers.size > 0) return;
      clearInterval(feed.timer);
      this.#feeds.delete(key);
    };
  }

  async #send(feed: Feed<Payload>, sample: Sample<Payload>): Promise<void> {
    const { readers } = feed;
    if (feed.isSending) {
      for (const [reader, missed] of readers) readers.set(reader, missed + 1);
      return;
    }
    feed.isSending = true;
    const encode = sample();
    let shared: Payload | undefined;
    for (const [at, reader] of [...readers.keys()].entries()) {
      if (at > 0 && at % READERS_PER_BATCH === 0) await yieldToEventLoop();
      const missed = readers.get(reader);
      if (missed === undefined) continue;
      const hasRoom = reader.hasRoom();
      readers.set(reader, hasRoom ? 0 : missed + 1);
      if (!hasRoom) continue;
      shared ??= encode(0);
      reader.send(missed === 0 ? shared : encode(missed));
    }
    feed.isSending = false;
  }
}
