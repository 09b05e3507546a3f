import { createReadStream } from "node:fs";
import { createGunzip } from "node:zlib";
import { detectUtf16, fileError, InputError, messageOf } from "@cellwarden/input";
import { BrokenLog } from "./frame-source.ts";
import { binaryFormatOf, unreadFormatOf } from "./known-formats.ts";
import type { UnpackingLimit } from "./unpacking-limit.ts";

// Enough to tell the kind of file, and less than the shortest line, so that a live pipe is not held up.
const HEAD_BYTES = 8;
// Deflate expands at most about 1,000 times, so this bounds what one step can hold.
const GZIP_STEP_BYTES = 8192;

/** The bytes of a log, unpacked from gzip, and as UTF-8 where it is in UTF-16. `-` is standard input. */
export async function* logBytes(
  file: string,
  shownAs: string,
  limit: UnpackingLimit,
): AsyncGenerator<Buffer> {
  try {
    const source = file === "-" ? process.stdin : createReadStream(file);
    const plain = byHead(source, (head, all) =>
      head[0] === 0x1f && head[1] === 0x8b ? gunzip(all, limit) : all,
    );
    yield* byHead(plain, (head, all) => {
      const unread = unreadFormatOf(head);
      if (unread) throw new InputError(`this file is ${unread}`, { file: shownAs });
      const utf16 = binaryFormatOf(head) ? undefined : detectUtf16(head);
      return utf16 ? toUtf8(all, utf16) : all;
    });
  } catch (error) {
    throw error instanceof BrokenLog ? error : fileError(shownAs, error);
  }
}

/** Lets the first bytes of a stream decide how all of it is read. */
async function* byHead(
  source: AsyncIterable<Buffer>,
  choose: (head: Buffer, all: AsyncIterable<Buffer>) => AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const chunks = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  async function* all(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  try {
    while (head.length < HEAD_BYTES) {
      const next = await chunks.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    yield* choose(head, all());
  } finally {
    await chunks.return?.();
  }
}

// A piped stream would discard its buffered output on an error, which is the end of a truncated log.
async function* gunzip(source: AsyncIterable<Buffer>, limit: UnpackingLimit): AsyncGenerator<Buffer> {
  const output: Buffer[] = [];
  const stream = createGunzip({ chunkSize: 65_536 }).on("data", (chunk: Buffer) => output.push(chunk));
  let failure: unknown;
  let wake = (): void => {};
  stream.on("close", () => wake());
  stream.on("error", (error) => {
    failure = error;
  });
  async function* step(input: Buffer | undefined): AsyncGenerator<Buffer> {
    if (!stream.closed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (input) stream.write(input, () => resolve());
        else stream.end();
      });
    }
    for (const chunk of output.splice(0)) {
      limit.noteBytes(chunk.length);
      yield chunk;
    }
    if (failure) throw new BrokenLog(`the gzip data is cut off or damaged (${messageOf(failure)})`);
  }
  try {
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length; at += GZIP_STEP_BYTES) {
        yield* step(chunk.subarray(at, at + GZIP_STEP_BYTES));
      }
    }
    yield* step(undefined);
  } finally {
    stream.destroy();
  }
}

async function* toUtf8(source: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of source) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}
