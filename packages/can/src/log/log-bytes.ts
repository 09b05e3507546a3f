import { createReadStream } from "node:fs";
import { createGunzip } from "node:zlib";
import { detectUtf16, fileError, InputError, messageOf } from "@cellwarden/input";

// Enough to tell the kind of file, and less than the shortest line, so that a live pipe is not held up.
const HEAD_BYTES = 8;
// Deflate expands at most about 1,000 times, so this bounds what one step can hold.
const GZIP_STEP_BYTES = 8192;

const UNSUPPORTED_FORMATS: readonly (readonly [string, string])[] = [
  ["LOGG", "a Vector BLF log; convert it to ASC or candump first"],
  ["MDF  ", "an MDF log; convert it to ASC or candump first"],
  ["UnFinMF", "an MDF log; convert it to ASC or candump first"],
  ["PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"],
  ["\xfd7zXZ", "packed with xz; unpack it, or pipe it in through xzcat"],
  ["\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or pipe it in through zstdcat"],
  ["BZh", "packed with bzip2; unpack it, or pipe it in through bzcat"],
];

/** The gzip stream broke off. All that came before it has been delivered. */
export class BrokenGzip extends Error {}

/** The text of a log as single bytes, whether the file is gzipped or in UTF-16. `-` is standard input. */
export async function* logBytes(file: string, shownAs: string): AsyncGenerator<Buffer> {
  try {
    const source = file === "-" ? process.stdin : createReadStream(file);
    const plain = byHead(source, (head, all) => (head[0] === 0x1f && head[1] === 0x8b ? gunzip(all) : all));
    yield* byHead(plain, (head, all) => {
      const start = head.toString("latin1", 0, HEAD_BYTES);
      const foreign = UNSUPPORTED_FORMATS.find(([magic]) => start.startsWith(magic));
      if (foreign) throw new InputError(`this file is ${foreign[1]}`, { file: shownAs });
      const utf16 = detectUtf16(head);
      return utf16 ? toUtf8(all, utf16) : all;
    });
  } catch (error) {
    throw error instanceof BrokenGzip ? error : fileError(shownAs, error);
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
async function* gunzip(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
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
    yield* output.splice(0);
    if (failure) throw new BrokenGzip(messageOf(failure));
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
