import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ReplyReader } from "@cellwarden/can/isotp";
import { readLog } from "@cellwarden/can/log";
import { loadProfile, QUANTITIES } from "@cellwarden/can/profile";
import { packFromProfile } from "@cellwarden/config";
import { replay } from "@cellwarden/replay";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { CELLS_V, cellMv, frameOf, LEAF_CELLS } from "../support/diagnostic-pack.ts";
import { dataPath, lacksData, ROOT } from "../support/needs.ts";

const [LEAF, I3] = ["nissan-leaf", "bmw-i3"].map((name) => loadProfile(name));

/** Every value that the frames give, as [index, value]. */
function read({ diagnostics }, frames, wanted = ["cellVoltageV"]) {
  const reader = new ReplyReader(diagnostics, wanted);
  const values = [];
  for (const frame of frames) reader.read(frame, (_quantity, value, index) => values.push([index, value]));
  return values;
}

const paced = (texts: string[]) => texts.map((text, at) => frameOf(text, at / 100));
const misplaced = (values) => values.filter(([cell, cellV]) => cellV !== CELLS_V[cell]);

/** The frames with each run of them lost, each one doubled, and each pair swapped. Each keeps its time. */
function* damaged(frames) {
  for (let at = 0; at < frames.length; at++) {
    for (let lost = 1; at + lost <= frames.length; lost++) yield frames.toSpliced(at, lost);
    yield frames.toSpliced(at, 0, frames[at]);
    for (let other = at + 1; other < frames.length; other++) {
      const [first, second] = [frames[at], frames[other]];
      if (other - at <= 2)
        yield frames
          .with(at, { ...second, timeS: first.timeS })
          .with(other, { ...first, timeS: second.timeS });
    }
  }
}

describe("a long reply", () => {
  test("is read without its request, and with a frame that the bus repeated", () => {
    const frames = paced(LEAF_CELLS.toSpliced(5, 0, LEAF_CELLS[5]));
    expect(read(LEAF, frames)).toEqual([...CELLS_V.entries()]);
  });

  test("that is damaged puts no cell in another's place", () => {
    const exchange = paced(["79B#0221020000000000", ...LEAF_CELLS]);
    const twice = [...exchange, ...exchange.map((frame) => ({ ...frame, timeS: frame.timeS + 4 }))];
    for (const frames of damaged(twice)) expect(misplaced(read(LEAF, frames))).toEqual([]);
  });

  test.each([
    ["has a frame cut short", LEAF_CELLS.with(3, LEAF_CELLS[3].slice(0, -2))],
    ["is too short for its cells", ["7BB#0661020E740E75"]],
    ["is not ISO-TP", ["7BB#", "7BB#00", "7BB#10", "7BB#1000000000000000", "7BB#0F6102", "7BB#FF"]],
  ])("that %s gives nothing", (_name, texts) => {
    expect(read(LEAF, paced(texts))).toEqual([]);
  });
});

describe("results that do not name their cell", () => {
  const pick = (cell: number, tester = "F4") => `6${tester}#07053101AD6E0${cell + 1}`;
  const result = (cell: number, tester = "F4") => `607#${tester}067103AD6E0${cellMv(cell).toString(16)}`;
  const [YES, ASK] = ["607#F4047101AD6E", "6F4#07043103AD6E"];

  test("are in their places or left out, whatever is lost", () => {
    // The quickest exchange and the shortest round of the recording.
    const frames = [0, 1, 2, 3].flatMap((cell) =>
      [pick(cell), YES, ASK, result(cell)].map((text, at) =>
        frameOf(text, 0.4 * cell + [0, 0.03, 0.17, 0.23][at]),
      ),
    );
    expect(read(I3, frames)).toHaveLength(4);
    for (const each of damaged(frames)) expect(misplaced(read(I3, each))).toEqual([]);
    for (const at of frames.keys()) expect(read(I3, frames.toSpliced(at, 1))).toHaveLength(3);
  });

  test("a late yes is not taken for the next cell's", () => {
    expect(read(I3, paced([pick(0), pick(1), YES, ASK, result(0)]))).toEqual([]);
  });

  test("are read for another tester's address, and a request to another unit does not disturb them", () => {
    const texts = [
      pick(2, "F1"),
      "607#F1047101AD6E",
      "6F1#12053101AD6E09",
      "6F1#07043103AD6E",
      result(2, "F1"),
    ];
    expect(read(I3, paced(texts))).toEqual([[2, CELLS_V[2]]]);
  });
});

describe("a profile of one's own", () => {
  function load(diagnostics: string) {
    const file = join(scratchFolder(), "own.yaml");
    const pack =
      "{ cells: { chemistry: nmc, inSeries: 2, capacityAh: 50 }, limits: { chargeCurrentA: 9, dischargeCurrentA: 9 } }";
    const dbc = join(ROOT, "samples/my-pack.dbc");
    const head = `version: 1\ndbc: ${dbc}\npack: ${pack}\nmessages: { Status: { periodS: 1 } }\n`;
    writeFileSync(
      file,
      `${head}diagnostics: { requestId: 0x18dadbf1, replyId: 0x18daf1db, periodS: 2, ${diagnostics} }`,
    );
    return packFromProfile(file);
  }
  const asking = (ask: string, value: string) => `requests: { A: { ask: ${ask}, values: [{ ${value} }] } }`;

  test("may have 29-bit ids and signed, little-endian values, which are as fresh as its round", () => {
    const value =
      "quantity: currentA, at: 3, bytes: 2, signed: true, littleEndian: true, scale: 0.1, sign: -1";
    const { profile, timing } = load(asking("22 90 0D", value));
    expect(read(profile, paced(["18DAF1DB#0562900D9CFF"]), QUANTITIES)).toEqual([[0, 10]]);
    expect(profile.diagnostics.round[0].frame).toMatchObject({
      extended: true,
      data: Uint8Array.of(3, 0x22, 0x90, 0x0d),
    });
    expect(timing.staleS.fast).toBe(10);
  });

  test.each([
    [asking("2102", "quantity: currentA, at: 2"), /own.yaml:5: .*ask: .*hexadecimal/],
    [asking("21 2", "quantity: currentA, at: 2"), /ask: .*hexadecimal/],
    [asking("22 01 02 03 04 05 06 07", "quantity: currentA, at: 2"), /fit in one frame/],
    [asking("21 02", "quantity: currentA, at: 2, count: 3"), /only cellVoltageV and temperatureC/],
    [asking("21 02", "quantity: chargeLimitA, at: 2"), /quantity: .*cellVoltageV/],
    [
      asking("21 02, select: { ask: 5, first: 1, count: 2, withinS: 1 }", "quantity: cellVoltageV, at: 2"),
      /select.ask/,
    ],
    [
      `${asking("21 02", "quantity: currentA, at: 2")}, keepAlive: [{ id: 0x18dadbf1, periodS: 1, data: 02 3E 00 }]`,
      /diagnostic id/,
    ],
  ])("%s is refused", (diagnostics, message) => {
    expect(() => load(diagnostics)).toThrow(message);
  });
});

describe.skipIf(lacksData())("real recordings", () => {
  const replayed = (file: string, profile: string, keys?: object) =>
    replay(readLog(file, { onProblem: expect.unreachable }), packFromProfile(profile, keys), () => undefined);
  // Scapy joined these payloads.
  const expected = (name: string) =>
    readFileSync(dataPath("can/isotp", `${name}.expected.jsonl`), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));

  test.each([
    ["nissan-leaf", "nissan-leaf-62kwh", 96],
    ["kia-hyundai-64", "kia-eniro-64kwh", 98],
  ])("%s gives every cell of every reply in %s", async (profile, name, count) => {
    const file = dataPath("can/isotp", `${name}.log`);
    const cells = expected(name).flatMap(({ cellsMv = [], firstCell = 0 }) =>
      cellsMv.map((cellMv, at) => [firstCell + at, cellMv / 1000]),
    );
    const frames = [];
    for await (const chunk of readLog(file, { onProblem: expect.unreachable })) frames.push(...chunk);
    expect(read(loadProfile(profile), frames)).toEqual(cells);
    const cellsV = cells.map(([, cellV]) => cellV);
    expect(await replayed(file, profile)).toMatchObject({
      cellsV: cellsV.slice(-count),
      cellVoltageV: { min: Math.min(...cellsV), max: Math.max(...cellsV) },
    });
  });

  test.each([{}, { polling: { enabled: true } }])(
    "the i3's lost results shift no cell, under %j",
    async (keys) => {
      const { cellsV, faults } = await replayed(dataPath("can/isotp/bmw-i3-cells.log"), "bmw-i3", keys);
      const known = Object.fromEntries([...cellsV.entries()].filter(([, cellV]) => cellV !== null));
      expect(known).toEqual({ 0: 3.774, 21: 3.774, 32: 3.774, 54: 3.772, 65: 3.775, 76: 3.773 });
      expect(faults).toEqual([]);
    },
  );

  test.each([
    ["nissan-leaf/ze1-62kwh-hard-drive.log", 96, { currentA: { min: -482.5 } }],
    ["nissan-leaf/ze0-24kwh-parked.log", 0, { cellVoltageV: null }],
    ["bmw-i3/cells-polled.log", 6, { reportedSocPercent: { max: 19.9 } }],
    [
      "kia-hyundai-64/e-niro-polled.log",
      98,
      { voltageV: { min: 363.6, max: 363.8 }, temperatureC: { min: 10, max: 12 } },
    ],
  ])("%s gives %d cells and no fault", async (name, count, values) => {
    const report = await replayed(dataPath("can/packs", name), name.split("/")[0]);
    expect(report).toMatchObject({ ...values, faults: [] });
    expect(report.cellsV.filter(Boolean)).toHaveLength(count);
  });

  test("the command prints the cells of a log that holds nothing else, and does not doubt the profile", () => {
    const { stdout, stderr } = cellwarden([
      "replay",
      dataPath("can/isotp/bmw-i3-cells.log"),
      "--profile",
      "bmw-i3",
    ]);
    expect(stdout).toMatch(/6 of 96 cells.*\n48 .* 3\.772 /s);
    expect(stderr).not.toContain("warning");
  });
});
