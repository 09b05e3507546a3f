import { once } from "node:events";
import type { ServerWritableStream, StatusObject } from "@grpc/grpc-js";
import { CallError } from "../call-error.ts";
import type { Reader } from "../feeds.ts";

const MAX_STREAMS = 1000;
// Messages that wait behind HTTP/2's flow control. The library itself would queue without limit.
const MAX_QUEUED_MESSAGES = 2;
const RECHECK_MS = 1000;

type Call = ServerWritableStream<Buffer, Uint8Array>;
type StatusOf = (error: unknown) => Partial<StatusObject>;

/** The sending end of one stream. */
export class StreamWriter implements Reader<Uint8Array> {
  readonly #call: Call;
  readonly #statusOf: StatusOf;
  readonly #ending = new AbortController();

  constructor(call: Call, statusOf: StatusOf) {
    this.#call = call;
    this.#statusOf = statusOf;
    call.once("close", () => this.#ending.abort());
  }

  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  hasRoom(): boolean {
    return this.#call.writableLength < MAX_QUEUED_MESSAGES;
  }

  send(bytes: Uint8Array): void {
    if (!this.ended.aborted) this.#call.write(bytes);
  }

  /** For a stream that may lose nothing: waits for as long as the reader does. */
  async sendAndDrain(bytes: Uint8Array): Promise<void> {
    if (this.ended.aborted || this.#call.write(bytes)) return;
    await once(this.#call, "drain", { signal: this.ended });
  }

  /** Ends a stream that has sent all it had. */
  finish(): void {
    if (this.ended.aborted) return;
    this.#ending.abort();
    this.#call.end();
  }

  onEnd(listener: () => void): void {
    if (this.ended.aborted) listener();
    else this.ended.addEventListener("abort", listener);
  }

  /** Runs a check every second. The stream ends when it throws. */
  keepChecking(check: () => void): void {
    const timer = setInterval(() => {
      try {
        check();
      } catch (error) {
        this.fail(error);
      }
    }, RECHECK_MS);
    this.onEnd(() => clearInterval(timer));
  }

  fail(error: unknown): void {
    if (this.ended.aborted) return;
    this.#ending.abort();
    this.#call.emit("error", this.#statusOf(error));
  }
}

/** The open streams of a server. */
export class Streams {
  readonly #writers = new Set<StreamWriter>();
  readonly #statusOf: StatusOf;

  constructor(statusOf: StatusOf) {
    this.#statusOf = statusOf;
  }

  async serve(call: Call, handler: (writer: StreamWriter) => void | Promise<void>): Promise<void> {
    const writer = new StreamWriter(call, this.#statusOf);
    try {
      if (this.#writers.size >= MAX_STREAMS)
        throw new CallError("too-many", `${MAX_STREAMS} streams are open`);
      this.#writers.add(writer);
      writer.onEnd(() => this.#writers.delete(writer));
      await handler(writer);
    } catch (error) {
      writer.fail(error);
    }
  }

  endAll(): void {
    for (const writer of this.#writers) writer.fail(new CallError("unavailable", "the gateway is stopping"));
  }
}
