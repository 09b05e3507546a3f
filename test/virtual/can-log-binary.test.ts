import { gzipSync } from "node:zlib";
import { Random } from "@cellwarden/battery/numeric";
import { describeLog } from "@cellwarden/can/log";
import { InputError } from "@cellwarden/input";
import { describe, expect, test } from "vitest";
import {
  blfContainer,
  blfHeader,
  blfMessage,
  blfObject,
  fields,
  little,
  pcapHeader,
  pcapngWriter,
  pcapPacket,
  socketCan,
} from "../support/binary-logs.ts";
import { briefly, readWholeLog, saveLog } from "../support/can-logs.ts";

async function read(...parts) {
  const { frames, problems, summary } = await readWholeLog(saveLog(Buffer.concat(parts)));
  return { frames: frames.map(briefly), problems, summary };
}

const FRAME = { id: 0x351, data: [1, 2] };
const FD_FRAME = { id: 0x18ff50e5, extended: true, fd: true, data: [3] };
const ng = pcapngWriter();
const counted = (count, make) => Buffer.concat(Array.from({ length: count }, (_, index) => make(index)));
const messages = (count, first = 0) =>
  counted(count, (index) => blfMessage((first + index) * 1e9, 0x100, [index % 256]));

describe("BLF", () => {
  const fd64 = (flags, stated, data) =>
    little(
      [1, 2],
      [1, 9],
      [1, stated],
      [1, 0],
      [4, 0x8000_0123],
      [4, 0],
      [4, flags],
      Buffer.alloc(24),
      Buffer.from(data),
    );

  test("has the objects and headers that Vector's tools write", async () => {
    const objects = little(
      blfMessage(150_000, 0x123, [7], { unit: 1, version: 2 }),
      blfObject(65, 0, Buffer.from("a comment of odd length")),
      blfObject(86, 2e9, little([2, 1], [1, 0x80], [1, 8], [4, 0x7ff], Buffer.alloc(16))),
      blfObject(101, 3e9, fd64(0x1000, 12, Array(12).fill(1))),
      blfObject(101, 4e9, fd64(0, 2, [5, 6, 0, 0])),
      blfObject(101, 5e9, fd64(0x1000, 6, [1, 2, 3, 4])),
      blfObject(2, 6e9, little([2, 1], [6, 0])),
    );
    const expected = [
      "1.5 1 123 07",
      "2 1 7ff remote",
      `3 2 123x fd ${"01".repeat(12)}`,
      "4 2 123x 0506",
      "5 2 123x fd 010203040000",
      "6 1 0x error",
    ];
    expect(await read(blfHeader(), blfContainer(objects))).toMatchObject({ frames: expected, problems: [] });
    expect(await read(blfHeader(), objects), "with no container").toMatchObject({
      frames: expected,
      problems: [],
    });
  });

  test("may split an object between containers at any byte", async () => {
    const all = messages(2);
    for (let at = 1; at < all.length; at++) {
      const log = await read(
        blfHeader(),
        blfContainer(all.subarray(0, at), 0),
        blfContainer(all.subarray(at)),
      );
      expect(log).toMatchObject({ frames: ["0 1 100 00", "1 1 100 01"], problems: [] });
    }
  });

  test("loses only a damaged container, and says so", async () => {
    const damaged = blfContainer(messages(50, 1)).fill(0xff, 60, 70);
    const log = await read(blfHeader(), blfContainer(messages(1)), damaged, blfContainer(messages(1, 99)));
    expect(log.frames).toEqual(["0 1 100 00", "99 1 100 00"]);
    expect(log.problems).toEqual([expect.stringMatching(/at byte \d+: a damaged container is skipped/)]);
    expect(describeLog(log.summary)).toBe("Vector BLF: 2 frames, 1 bad record");
  });

  test("gives the first frames of a container that is cut off", async () => {
    const { frames, problems } = await read(blfHeader(), blfContainer(messages(1000)).subarray(0, -500));
    expect(frames.length).toBeGreaterThan(500);
    expect(frames).toEqual(
      frames.map((_, index) => `${index} 1 100 ${(index % 256).toString(16).padStart(2, "0")}`),
    );
    expect(problems).toEqual([expect.stringContaining("the file is cut off")]);
  });
});

describe.each([true, false])("captures, little-endian: %s", (isLittle) => {
  const cooked = (ethertype, frame) =>
    fields(false, Buffer.alloc(14), [2, ethertype], socketCan(frame, isLittle));
  const packets = (...all) => all.map((bytes) => pcapPacket(1, 500_000, bytes, isLittle));

  test("pcap of one interface, with and without the CAN FD flag", async () => {
    const unflagged = socketCan(FD_FRAME).fill(0, 5, 6);
    const withJunk = socketCan(FRAME).fill(0xff, 5, 8);
    const log = await read(
      pcapHeader(227, isLittle),
      ...packets(unflagged, socketCan(FD_FRAME).subarray(0, 9), withJunk),
    );
    expect(log.frames).toEqual(["1.5  18ff50e5x fd 03", "1.5  18ff50e5x fd 03", "1.5  351 0102"]);
  });

  test("pcap of all interfaces, among other traffic", async () => {
    const log = await read(
      pcapHeader(113, isLittle),
      ...packets(cooked(0x0c, FRAME), cooked(0x800, FRAME), cooked(0x0d, FD_FRAME)),
    );
    expect(log).toMatchObject({ frames: ["1.5  351 0102", "1.5  18ff50e5x fd 03"], problems: [] });
    const second = fields(false, [2, 0x0c], [2, 0], [4, 7], Buffer.alloc(12), socketCan(FRAME, isLittle));
    expect((await read(pcapHeader(276, isLittle), ...packets(second))).frames).toEqual(["1.5 7 351 0102"]);
  });

  test("pcapng with named interfaces, their own clocks, and a second section", async () => {
    const { section, option, packet, block, interface: described } = pcapngWriter(isLittle);
    const log = await read(
      section(),
      described(1),
      described(227, option(2, Buffer.from("can1")), option(9, [1, 0x8a]), option(14, [8, 100])),
      packet(0, 0, Buffer.alloc(60)),
      packet(1, 1536, socketCan(FRAME)),
      block(5, Buffer.alloc(12)),
      ng.section(),
      ng.interface(227, ng.option(9, [1, 9])),
      ng.packet(0, 1_700_000_000_123_456_000n, socketCan(FRAME)),
      ng.block(3, [4, 16], socketCan(FRAME)),
    );
    expect(log).toMatchObject({
      frames: ["101.5 can1 351 0102", "1700000000.123456 0 351 0102", "NaN 0 351 0102"],
      problems: [],
    });
  });
});

test("a bad packet is named, and a cut one ends the capture", async () => {
  const [good, xl, short] = [
    socketCan(FRAME),
    socketCan(FRAME).fill(0x80, 4, 5),
    socketCan(FRAME).subarray(0, 9),
  ].map((bytes) => pcapPacket(1, 0, bytes));
  const { frames, problems } = await read(pcapHeader(), xl, short, good, good.subarray(0, 20));
  expect(frames).toEqual(["1  351 0102"]);
  expect(problems).toEqual(
    [/at byte 24: a CAN XL/, /at byte 56: .* states 2 data bytes/, /cut off/].map((cause) =>
      expect.stringMatching(cause),
    ),
  );
});

test.each([
  ["pcap", [pcapHeader(1)]],
  ["pcapng", [ng.section(), ng.interface(1)]],
])("a %s of Ethernet is refused as such", (_, parts) =>
  expect(read(...parts)).rejects.toThrow("not of a CAN interface: its link type is 1"),
);

describe("a bomb is refused", () => {
  const repeated = (bytes, count) => Array(count).fill(bytes);

  test("in one BLF container", () =>
    expect(read(blfHeader(), blfContainer(Buffer.alloc(17 * 2 ** 20)))).rejects.toThrow(
      "unpacks to more than the limit of 16 MiB",
    ));

  test("in many BLF containers, though each has a frame", () => {
    const container = blfContainer(little(messages(1), blfObject(65, 0, Buffer.alloc(2 ** 22))));
    return expect(read(blfHeader(), ...repeated(container, 2500))).rejects.toThrow("limit of 128 MiB");
  });

  test("in a gzipped capture", () => {
    const start = gzipSync(little(ng.section(), ng.interface(227)));
    return expect(
      read(start, ...repeated(gzipSync(ng.block(99, Buffer.alloc(2 ** 22))), 2500)),
    ).rejects.toThrow("limit of 128 MiB");
  });

  test("in a gzipped text", () =>
    expect(
      read(gzipSync("(1.0) can0 123#\n"), ...repeated(gzipSync(Buffer.alloc(2 ** 22)), 2500)),
    ).rejects.toThrow("limit of 128 MiB"));

  test("in a record's stated size", () =>
    expect(read(pcapHeader(), little([8, 0], [4, 2 ** 31], [4, 0]))).rejects.toThrow(
      "past the limit of 16 MiB",
    ));
});

const exported = fields(
  false,
  [2, 12],
  [2, 8],
  Buffer.from("canfd\0\0\0"),
  [4, 0],
  socketCan(FD_FRAME, true),
);
const mixed = little(
  messages(4),
  blfObject(100, 0, Buffer.alloc(84, 1)),
  blfObject(101, 0, Buffer.alloc(48, 1)),
  messages(4),
);

test.each([
  ["stored BLF", little(blfHeader(), blfContainer(mixed, 0), blfContainer(mixed, 0))],
  [
    "compressed BLF",
    little(
      blfHeader(),
      counted(4, () => blfContainer(mixed)),
    ),
  ],
  [
    "pcap",
    little(
      pcapHeader(),
      counted(9, (index) => pcapPacket(index, 0, socketCan(index % 2 ? FRAME : FD_FRAME))),
    ),
  ],
  [
    "pcapng",
    little(
      ng.section(),
      ng.interface(227, ng.option(9, [1, 9])),
      ng.interface(252),
      counted(9, (index) => ng.packet(index % 2, index, index % 2 ? exported : socketCan(FRAME))),
    ),
  ],
])("%s gives sound frames or an input error when damaged at random", async (_, original) => {
  const random = new Random(original.length);
  const below = (count) => Math.floor(random.uniform(0, count));
  const seen = { frames: 0, complaints: 0 };
  for (let round = 0; round < 300; round++) {
    const bytes = Buffer.from(original.subarray(0, below(5) ? undefined : below(original.length)));
    for (let edits = 1 + below(8); edits > 0; edits--)
      bytes[below(bytes.length)] = [0, 1, 0xff, below(256)][below(4)];
    const { frames, problems } = await readWholeLog(saveLog(bytes)).catch((error) => {
      expect(error, `round ${round}`).toBeInstanceOf(InputError);
      return { frames: [], problems: [error] };
    });
    const isSound = ({ timeS, id, extended, fd, data }) =>
      Math.abs(timeS) !== Number.POSITIVE_INFINITY &&
      id >= 0 &&
      id < 2 ** (extended ? 29 : 11) &&
      data.length <= (fd ? 64 : 8);
    expect(frames.filter((frame) => !isSound(frame))).toEqual([]);
    seen.frames += frames.length;
    seen.complaints += problems.length;
  }
  expect(seen.frames).toBeGreaterThan(500);
  expect(seen.complaints).toBeGreaterThan(100);
});
