import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { fileError, InputError } from "./input-error.ts";

export type Utf16 = "utf-16le" | "utf-16be";

/** Recognises UTF-16 by its byte-order mark or, without one, by the zero half of ASCII characters. */
export function detectUtf16(head: Uint8Array): Utf16 | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const sample = head.subarray(0, 256);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length > sample.length / 3;
  if (mostlyZero(0) === mostlyZero(1)) return undefined;
  return mostlyZero(1) ? "utf-16le" : "utf-16be";
}

// Some Node releases decode "windows-1252" as Latin-1, which differs in just this range.
const CP1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

// Chinese testers write GBK, which shows in their word for voltage.
const VOLTAGE_IN_GBK = Buffer.from([0xb5, 0xe7, 0xd1, 0xb9]);

/** Decodes UTF-8, UTF-16 or a tester's GBK, and takes anything else as Windows-1252. Line ends become `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes).replace(/\r+\n?/g, (run) =>
    run.endsWith("\n") ? "\n" : "\n".repeat(run.length),
  );
}

function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (Buffer.from(bytes.subarray(0, 65_536)).includes(VOLTAGE_IN_GBK))
      return new TextDecoder("gbk").decode(bytes);
    return Buffer.from(bytes)
      .toString("latin1")
      .replace(/^\xef\xbb\xbf/, "")
      .replace(/[\x80-\x9f]/g, (character) => CP1252_FROM_0X80.charAt(character.charCodeAt(0) - 0x80));
  }
}

export function readText(file: string, maxBytes: number): string {
  return decodeText(readBytes(file, maxBytes));
}

/** Reads a whole file, or standard input for `-`. It counts as it reads, since a pipe has no size. */
export function readBytes(file: string, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  let descriptor = 0;
  try {
    if (file !== "-") descriptor = openSync(file, "r");
    for (let total = 0; ; ) {
      const chunk = Buffer.allocUnsafe(65_536);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      total += length;
      if (total > maxBytes)
        throw new InputError(`larger than the limit of ${maxBytes / 2 ** 20} MiB`, { file });
      chunks.push(chunk.subarray(0, length));
    }
  } catch (error) {
    throw fileError(file, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export function writeText(file: string, content: string): void {
  try {
    writeFileSync(file, content);
  } catch (error) {
    throw fileError(file, error);
  }
}
