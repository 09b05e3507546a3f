import { Random } from "@cellwarden/battery/numeric";
import { describe, expect, it } from "vitest";
import { ASK, bytesOf, Dnp3Master, frameOf, recordedExchange } from "../../../../test/support/dnp3.ts";
import { dnp3Bench } from "../../../../test/support/dnp3-bench.ts";
import { lacksData } from "../../../../test/support/needs.ts";
import { crcOf, decodeFrame, frameSize } from "./link-frame.ts";

const NONE = Buffer.alloc(0);
const DELAY = bytesOf("c0 c0 17");

/** Cuts a stream as the server does. */
function piecesIn(stream: Buffer) {
  const pieces = [];
  let rest = stream;
  for (let size = frameSize(rest); size !== "incomplete"; size = frameSize(rest)) {
    if (size < 1) throw new Error("no progress");
    pieces.push(rest.subarray(0, size));
    rest = rest.subarray(size);
  }
  return pieces;
}

const controlsIn = (stream: Buffer) => piecesIn(stream).map((frame) => decodeFrame(frame).control);

describe("the link layer", () => {
  it("has the CRC of the catalogues", () => {
    expect(crcOf(Buffer.from("123456789"))).toBe(0xea82);
  });

  it("finds a frame behind noise, a damaged frame and one that was cut short", () => {
    const [good, long] = [frameOf(DELAY), frameOf(Buffer.alloc(250))];
    const stream = Buffer.concat([
      bytesOf("05 05 64 ff"),
      Buffer.from(good).fill(1, 11, 12),
      long.subarray(0, 25),
      good,
    ]);
    expect(piecesIn(stream).filter((piece) => decodeFrame(piece))).toEqual([good]);
  });

  it("refuses a frame with any one bit wrong", () => {
    const good = frameOf(Buffer.alloc(20, 7));
    for (let bit = 0; bit < 8 * good.length; bit++)
      expect(
        decodeFrame(good.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit % 8)) : byte))),
      ).toBeUndefined();
  });

  it("takes confirmed data after a reset, and a repeat only once", () => {
    const { exchange } = dnp3Bench({ unsolicited: false }).connect();
    const steps = [
      [0xf3, DELAY, [1]],
      [0xc0, NONE, [0]],
      [0xf3, DELAY, [0, 0x44]],
      [0xf3, DELAY, [0]],
      [0xd2, NONE, [0]],
      [0xf3, DELAY, [0, 0x44]],
      [0xc9, NONE, [11]],
      [0xc1, NONE, [15]],
      [0xd4, DELAY, []],
      [0x44, DELAY, []],
      [0x8b, NONE, []],
    ] as const;
    expect(steps.map(([control, data]) => controlsIn(exchange(frameOf(data, { control }))))).toEqual(
      steps.map(([, , replies]) => replies),
    );
  });

  it("gives each pack an address, and says why it ignores others", () => {
    const bench = dnp3Bench({ address: 300, masterAddress: 7, unsolicited: false }, { packCount: 2 });
    const { exchange } = bench.connect();
    const routeOf = (to: number, from = 7) => {
      const frame = decodeFrame(exchange(frameOf(DELAY, { to, from })));
      return frame && [frame.source, frame.destination];
    };
    expect([routeOf(300), routeOf(301)]).toEqual([
      [300, 7],
      [301, 7],
    ]);
    expect([routeOf(299), routeOf(302), routeOf(300, 1)]).toEqual([undefined, undefined, undefined]);
    expect([...bench.warnings].join()).toMatch(/the first has 300.*whose address is not 7/);
  });
});

it.each([
  ["are joined across the wrap of their count", ["7f c0", "00 01", "81 3c0206"], 1],
  ["may be repeated", ["45 c0", "06 01", "06 01", "87 3c0206"], 1],
  ["start again with a first one", ["45 c0", "49 c001", "8a 3c0206"], 1],
  ["are dropped after a gap", ["45 c001", "87 3c0206"], 0],
  ["are dropped without a first one", ["85 c0013c0206"], 0],
  [
    "are dropped beyond 2,048 bytes",
    ["40 c001", ...[..."123456789"].map((at) => `0${at}${"00".repeat(249)}`), "8a"],
    0,
  ],
])("segments %s", (_, segments, responses) => {
  const { master } = dnp3Bench({ unsolicited: false }).connect();
  for (const segment of segments) master.write(frameOf(bytesOf(segment)));
  expect(master.fragments).toHaveLength(responses);
});

it.skipIf(lacksData())("opendnp3's master is answered as its own outstation answered it", () => {
  const bench = dnp3Bench();
  const { master, wait } = bench.connect();
  const theirs = new Dnp3Master(() => undefined);
  [master.confirms, theirs.confirms] = [false, false];
  bench.show();
  wait();
  for (const { isFromMaster, bytes } of recordedExchange()) {
    if (isFromMaster) master.write(bytes);
    else theirs.hear(bytes);
    // There, two values change and are reported unsolicited.
    if (theirs.fragments.length > master.fragments.length) {
      bench.show({ faults: ["interlock-open"] });
      wait();
    }
  }
  // The points differ, so each fragment's control, function and indications are compared.
  const summaryOf = ({ fragments, frames }: Dnp3Master) => ({
    heads: fragments.map(
      (fragment) => `${fragment.toString("hex", 0, 4)}${fragment.length > 4 ? " objects" : ""}`,
    ),
    linkReplies: frames.filter(({ isFromMaster, bytes }) => !isFromMaster && bytes.length === 10),
  });
  expect(summaryOf(master)).toEqual(summaryOf(theirs));
  expect([summaryOf(master).heads.length, summaryOf(master).linkReplies.length]).toEqual([12, 4]);
});

describe("fuzzing", () => {
  const SEEDS = [
    ...Object.values(ASK),
    "00",
    "0d",
    "18",
    "01 1e0028 0200 e903 0900 010100 0037 200408 0500 020307 03 320107 01",
    "02 320107 01 ffffffffffff",
    "02 320307 01 000000000000",
    "05 0c0128 0100 0300 0301 00000000 00000000 00 290217 01 00 6400 00",
  ].map((seed) => bytesOf(`c0 ${seed}`));

  it.each([1, 2, 3])(
    "with the seed %i gets only sound frames, and leaves the outstation working",
    async (seed) => {
      const random = new Random(seed);
      const below = (limit: number) => Math.floor(random.uniform(0, limit));
      const anyByte = () => [0, 1, 2, 6, 7, 0x17, 0x28, 0xff, below(256), below(256)][below(10)];
      function mutated(bytes: Buffer) {
        const list = [...bytes];
        for (let edits = below(3); edits > 0; edits--)
          list.splice(below(list.length + 1), below(3), ...Array.from({ length: below(3) }, anyByte));
        return Buffer.from(list);
      }
      const bench = dnp3Bench({ fragmentBytes: 249, eventsPerClass: 50 });
      const { exchange, wait } = bench.connect();
      const indications = new Set();
      for (let round = 0; round < 3000; round++) {
        const fragment = Buffer.from(SEEDS[below(SEEDS.length)]).fill(
          0xc0 | (round % 2 ? below(32) : below(2)),
          0,
          1,
        );
        // Most damage lies behind good CRCs, or it would never reach the parser.
        const segment = Buffer.concat([Buffer.of(below(10) ? 0xc0 : below(256)), mutated(fragment)]);
        const frame = frameOf(segment, {
          control: below(10) ? 0xc4 : below(256),
          to: below(20) ? 10 : 0xfffd + below(3),
        });
        const answers = piecesIn(below(10) ? frame : mutated(frame)).flatMap((piece) =>
          piecesIn(exchange(piece)),
        );
        for (const { data } of answers.map(decodeFrame)) {
          if (data.length === 0) continue;
          // Whole in one segment, so no longer than the fragment that was configured.
          if (data[0] < 0xc0 || ![0x81, 0x82].includes(data[2]))
            throw new Error(`Bad answer to ${frame.toString("hex")}`);
          indications.add(data[4] & 7);
        }
        if (round % 50 === 0)
          bench.show({ currentA: below(2000) - 1000, faults: below(2) ? ["interlock-open"] : [] });
        if (round % 10 === 0) wait(below(4));
      }
      expect([...indications]).toEqual(expect.arrayContaining([0, 1, 2, 4]));
      const { master } = bench.connect();
      await master.ask(ASK.integrity);
      expect((await master.ask("01 1e0400 0909"))[0].toString("hex", 4)).toBe("1e040109000900e010");
    },
  );
});
