import { CARRIAGE_RETURN, LINE_FEED } from "./ascii.ts";
import { MAX_LINE_BYTES } from "./line.ts";

// Files joined with cat have a byte-order mark in the middle, candump -c writes colours, and text that was
// pasted from a web page has no-break spaces.
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character
const INVISIBLE = /\xef\xbb\xbf|\x1b\[[\d;]*m/g;
const NO_BREAK_SPACE = /\xc2?\xa0/g;
const MARKER_BYTES = [0xef, 0x1b, 0xa0];

/** Cuts a stream of bytes into blocks of whole lines that end in a line feed. */
export class WholeLines {
  #rest: Buffer = Buffer.alloc(0);

  /** The lines that this chunk completes. */
  push(chunk: Buffer): Buffer {
    const bytes = Buffer.concat([this.#rest, chunk]);
    replaceBareReturns(bytes);
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    // Of an overlong line, just enough is kept to show that it is too long.
    this.#rest = bytes.subarray(Math.max(end, bytes.length - 2 * MAX_LINE_BYTES));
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
  if (!MARKER_BYTES.some((byte) => bytes.includes(byte))) return bytes;
  return Buffer.from(bytes.toString("latin1").replace(INVISIBLE, "").replace(NO_BREAK_SPACE, " "), "latin1");
}
