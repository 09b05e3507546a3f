import { MAX_LINE_BYTES } from "./line.ts";

export const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const ESCAPE = 0x1b;
const BYTE_ORDER_MARK_START = 0xef;

// Files joined with cat have a byte-order mark in the middle, and candump -c writes colours.
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character
const INVISIBLE = /\xef\xbb\xbf|\x1b\[[\d;]*m/g;

/** Cuts a stream of bytes into blocks of whole lines that end in a line feed. */
export class WholeLines {
  #rest: Buffer = Buffer.alloc(0);

  /** The lines that this chunk completes. */
  push(chunk: Buffer): Buffer {
    const bytes = Buffer.concat([this.#rest, chunk]);
    replaceBareReturns(bytes);
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    // Of an overlong line, just enough is kept to show that it is too long.
    this.#rest = bytes.subarray(end, end + 2 * MAX_LINE_BYTES);
    return withoutInvisible(bytes.subarray(0, end));
  }

  /** A last line that has no line end. */
  rest(): Buffer {
    return withoutInvisible(this.#rest);
  }
}

/** A carriage return with no line feed after it ends a line too. */
function replaceBareReturns(bytes: Buffer): void {
  for (let at = bytes.indexOf(CARRIAGE_RETURN); at >= 0; at = bytes.indexOf(CARRIAGE_RETURN, at)) {
    const first = at;
    while (bytes[at] === CARRIAGE_RETURN) at++;
    if (at < bytes.length && bytes[at] !== LINE_FEED) bytes.fill(LINE_FEED, first, at);
  }
}

function withoutInvisible(bytes: Buffer): Buffer {
  if (!bytes.includes(ESCAPE) && !bytes.includes(BYTE_ORDER_MARK_START)) return bytes;
  return Buffer.from(bytes.toString("latin1").replace(INVISIBLE, ""), "latin1");
}
