import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/command.ts";
import { decodeText, detectUtf16, readText } from "./text.ts";

const TEXT = "limit: 45 °C – “hot” €\nnext\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 with a mark", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16 with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 without a mark", utf16(TEXT)],
  ["big-endian UTF-16 without a mark", utf16(TEXT).swap16()],
  ["Windows-1252", Buffer.from("limit: 45 \xb0C \x96 \x93hot\x94 \x80\nnext\n", "latin1")],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["doubled CR", Buffer.from(TEXT.replaceAll("\n", "\r\r\n"))],
  ["CR alone", Buffer.from(TEXT.replaceAll("\n", "\r"))],
])("%s reads like a clean file", (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test("a long run of carriage returns is that many lines, and no trap for the matcher", () => {
  expect(decodeText(Buffer.alloc(2 ** 20, "\r")) === "\n".repeat(2 ** 20)).toBe(true);
});

test("neither nothing nor zeros are taken for UTF-16", () => {
  expect([Buffer.alloc(0), Buffer.alloc(100), Buffer.from("ab")].map(detectUtf16)).toEqual(
    Array(3).fill(undefined),
  );
});

test("a file is read whole up to the limit, and refused past it", () => {
  const file = join(scratchFolder(), "large.txt");
  writeFileSync(file, "é".repeat(2 ** 19));
  expect(readText(file, 2 ** 20) === "é".repeat(2 ** 19)).toBe(true);
  expect(() => readText(file, 2 ** 19)).toThrow(`${file}: larger than the limit of 0.5 MiB`);
});

test("a path that is no file is refused in plain words", () => {
  const folder = scratchFolder();
  expect(() => readText(folder, 100)).toThrow(`${folder}: this is a folder, not a file`);
  expect(() => readText(join(folder, "absent"), 100)).toThrow("absent: no such file or folder");
});
