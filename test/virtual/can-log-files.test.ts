import { constants, gzipSync } from "node:zlib";
import { Random } from "@cellwarden/battery/numeric";
import { describeLog } from "@cellwarden/can/log";
import { InputError } from "@cellwarden/input";
import { describe, expect, test } from "vitest";
import { briefly, readWholeLog, SMALL_LOGS, saveLog } from "../support/can-logs.ts";
import { scratchFolder } from "../support/command.ts";

const FRAMES = ["1 1 123 0a0b", "1.5 1 18ff50e5x", "2 1 7ff 0102030405060708"];
const read = (content, options) => readWholeLog(saveLog(content), options);
const utf16 = (text) => Buffer.from(text, "utf16le");
const numbered = (count, lineEnd = "\n") =>
  Array.from({ length: count }, (_, index) => `(${index}.000000) can0 123#0011223344556677${lineEnd}`).join(
    "",
  );

const WAYS_TO_SAVE = {
  "no last line end": (text) => text.trimEnd(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "doubled CR": (text) => text.replaceAll("\n", "\r\r\n"),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n\n")}`,
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16, big-endian, unmarked": (text) => utf16(text).swap16(),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 30)), gzipSync(text.slice(30))]),
  "gzip padded with zeros": (text) => Buffer.concat([gzipSync(text), Buffer.alloc(40_000)]),
  "gzipped UTF-16": (text) => gzipSync(utf16(`\ufeff${text}`)),
};

describe.each(Object.entries(SMALL_LOGS))("%s", (format, lines) => {
  const namesNoBus = ["python-can CSV", "CANalyst text"].includes(format);
  const expected = namesNoBus ? FRAMES.map((frame) => frame.replace(" 1 ", "  ")) : FRAMES;
  const text = `${lines.join("\n")}\n`;

  test("reads the same however it was saved", async () => {
    for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
      const { frames, problems } = await read(save(text));
      expect({ frames: frames.map(briefly), problems }, way).toEqual({ frames: expected, problems: [] });
    }
  });

  test("loses only the last line when that is cut inside a byte, and says so", async () => {
    const { frames, problems } = await read(text.slice(0, -2));
    expect(frames.map(briefly)).toEqual(expected.slice(0, 2));
    expect(problems).toEqual([expect.stringMatching(`:${lines.length}: .*may be cut off`)]);
  });

  test("gives sound frames or an input error when damaged at random", async () => {
    const random = new Random(lines.join().length);
    const below = (count) => Math.floor(random.uniform(0, count));
    const pieces = [
      ...'#()[]{};,."` \t\r\n-_xR09F\0\xff',
      "##",
      "1e999",
      "9".repeat(400),
      "CANFD",
      ";$COLUMNS=",
    ];
    const damage = (original) => {
      const at = below(original.length);
      return (
        original.slice(0, at) + (below(4) ? pieces[below(pieces.length)] : "") + original.slice(at + below(4))
      );
    };
    let framesSeen = 0;
    for (let round = 0; round < 60; round++) {
      const copies = Array.from({ length: round % 2 ? 1 : 100 }, () => damage(damage(text)));
      const plain = Buffer.from(copies.join(""), "latin1");
      const bytes = round % 5 ? plain : Buffer.from(damage(gzipSync(plain).toString("latin1")), "latin1");
      const { frames } = await read(bytes).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        return { frames: [] };
      });
      const unsound = frames.filter(
        ({ timeS, id, extended, fd, data }) =>
          Math.abs(timeS) === Number.POSITIVE_INFINITY ||
          !(
            Number.isInteger(id) &&
            id >= 0 &&
            id < 2 ** (extended ? 29 : 11) &&
            data.length <= (fd ? 64 : 8)
          ),
      );
      expect(unsound).toEqual([]);
      framesSeen += frames.length;
    }
    expect(framesSeen).toBeGreaterThan(1000);
  });
});

test("the quick path for plain candump lines agrees with the general one", async () => {
  const random = new Random(7);
  const pick = (text) => text[Math.floor(random.uniform(0, text.length))];
  const lines = Array.from({ length: 5000 }, () =>
    [...pick(["(1700000000.123456) can0 123#0011223344556677", "(9.000001) can1 1FFFFFFF#AA R"])]
      .map((character) => (random.uniform() < 0.02 ? pick([..."0189AFfg#.() R", "", "00"]) : character))
      .join(""),
  );
  // An indented line is never taken for a plain one.
  const [quick, general] = await Promise.all(["\n", "\n "].map((joint) => read(lines.join(joint) + joint)));
  expect(quick.frames.map(briefly)).toEqual(general.frames.map(briefly));
  expect(quick.summary.badLines).toBe(general.summary.badLines);
  expect(quick.summary.badLines).toBeGreaterThan(500);
});

test("lines and their numbers survive the seams between chunks", async () => {
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    const { frames, problems } = await read(`${numbered(6000, lineEnd)}oops${lineEnd}`);
    expect(frames.map(({ timeS }) => timeS)).toEqual([...Array(6000).keys()]);
    expect(problems).toEqual([expect.stringContaining(":6001: ")]);
  }
});

test("a last line that is cut between two bytes is kept, with a warning", async () => {
  const { frames, problems } = await read(numbered(2).slice(0, -5));
  expect(frames.map(briefly)).toEqual(["0 can0 123 0011223344556677", "1 can0 123 001122334455"]);
  expect(problems).toEqual([expect.stringMatching(/:2: .*may be cut off/)]);
});

test("a truncated gzip gives every whole line that it holds", async () => {
  const cut = gzipSync(`${numbered(5000)}(5000.000000) can0 123#0011`, {
    finishFlush: constants.Z_SYNC_FLUSH,
  });
  const { frames, problems } = await read(cut);
  expect(frames).toHaveLength(5000);
  expect(problems).toEqual([expect.stringMatching(/:5001: the gzip data is cut off/)]);
});

test("all buses are read unless one is chosen", async () => {
  const text = "(1.0) can0 100#\n(2.0) can1 200#\n(3.0) can0 300#\n";
  expect(describeLog((await read(text)).summary)).toBe("candump: 3 frames, 2 buses in the log (can0, can1)");
  expect((await read(text, { bus: "can1" })).frames.map(briefly)).toEqual(["2 can1 200"]);
  await expect(read(text, { bus: "can2" })).rejects.toThrow(
    'no frame on the bus "can2"; the log has "can0", "can1"',
  );
});

test("odd times are passed on as they stand, and counted", async () => {
  const { frames, summary } = await read("(2.0) c 100#\nc 100#\n(-1.0) c 100#\n(3.0) c 100#\n(2.5) c 100#\n");
  expect(frames.map(({ timeS }) => timeS)).toEqual([2, Number.NaN, -1, 3, 2.5]);
  expect(describeLog(summary)).toBe(
    "candump: 5 frames, 1 missing time, 1 negative time, 2 times out of order",
  );
});

describe("limits", () => {
  test("an overlong line is skipped", async () => {
    const { frames, problems } = await read(`${numbered(1)}${"A".repeat(300_000)}\n${numbered(1)}`);
    expect(frames).toHaveLength(2);
    expect(problems).toEqual([expect.stringMatching(/:2: the line is longer than the limit of 8192 bytes/)]);
  });

  test("a long run of zeros, as after a power cut, does not take the next line with it", async () => {
    const { frames, problems } = await read(`${numbered(1)}${"\0".repeat(300_000)}${numbered(2)}`);
    expect([frames.length, problems]).toEqual([3, []]);
  });

  test("a hundred bad lines are shown, safely, and the rest are counted", async () => {
    const { problems, summary } = await read(numbered(1) + "\x1b]0;title\x07\n".repeat(500));
    expect(problems).toHaveLength(101);
    expect(problems[0]).toContain('"?]0;title?"');
    expect(problems[100]).toContain("only counted");
    expect(summary.badLines).toBe(500);
  });

  test("reading stops where a log turns into something else for good", async () => {
    await expect(read(numbered(1) + "?\n".repeat(100_001))).rejects.toThrow(/:100002: .* bad lines in a row/);
  });

  test("a large file is refused by its first mebibyte", async () => {
    await expect(read(`${" ".repeat(2 ** 21)}\n${numbered(1)}`)).rejects.toThrow("not a CAN log");
  });
});

test.each([
  ["", "the file is empty"],
  ["time,voltage\n0,3.7\n", "not a CAN log"],
  ["BO_ 100 Pack: 8 Bms\n", "not a CAN log"],
  ["base hex  timestamps absolute\n", "this Vector ASC log holds no frame"],
  ["LOGG\x90\0\0\0", "the file is cut off"],
  ["MDF     4.10    ", "an MDF .MF4. log.*can_logconvert"],
  ["UnFinMF 4.11    ", "an MDF .MF4. log.*mdf2csv"],
  ["PK\x03\x04\0\0\0\0", "a zip archive"],
  [Buffer.from([0x1f, 0x8b, 8, 0]), "the gzip data is cut off"],
])("%j is refused", async (content, cause) => {
  const file = saveLog(content);
  const error = await readWholeLog(file).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`^${file}: .*${cause}`));
});

test("a path that is no file is refused in plain words", async () => {
  await expect(readWholeLog(scratchFolder())).rejects.toThrow("this is a folder");
  await expect(readWholeLog(`${scratchFolder()}/absent`)).rejects.toThrow("no such file");
});
