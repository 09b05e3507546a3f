import { describe, expect, it } from "vitest";
import { ASK, soundly, timeHex, wireshark } from "../../../../test/support/dnp3.ts";
import { dnp3Bench } from "../../../../test/support/dnp3-bench.ts";
import { lacksPrograms } from "../../../../test/support/needs.ts";

const NOON = Date.UTC(2030, 0, 1, 12);

describe.skipIf(lacksPrograms("tshark", "text2pcap"))("tshark", () => {
  it("reads every value of 600 cells, and then every one going stale", async () => {
    const bench = dnp3Bench({}, { cellCount: 600 });
    const { master, wait } = bench.connect();
    bench.show();
    const response = await master.ask(ASK.integrity);
    expect(response.map((fragment) => fragment.toString("hex", 0, 1))).toEqual([
      "a0",
      "21",
      "22",
      "23",
      "44",
    ]);
    expect(Math.max(...response.map(({ length }) => length))).toBeLessThanOrEqual(2048);
    await master.ask(ASK.enableUnsolicited);
    bench.silenceServices();
    wait();

    const { points, ...judged } = wireshark(master.frames);
    expect(judged).toEqual(soundly(master.frames));
    const cells = Array.from({ length: 600 }, (_, cell) => cell);
    const expected = [
      ...cells.map((cell) => [1000 + cell, 2000 + cell]),
      ...cells.map((cell) => [2000 + cell, 200 + 10 * Math.floor(cell / 24)]),
      ...cells.map((cell) => [3000 + cell, 300_000 + cell]),
    ];
    const cellsIn = (object: string, quality: string) =>
      points
        .filter((point) => point.object === object && point.quality === quality && point.index >= 1000)
        .map(({ index, value }) => [index, value]);
    expect(cellsIn("30.1", "Online")).toEqual(expected);
    expect(cellsIn("32.1", "Offline, Comm Fail")).toEqual(expected);
  });

  it("reads the same value and time in every variation", async () => {
    const bench = dnp3Bench({ unsolicited: false });
    const { master, wait } = bench.connect();
    bench.show();
    await master.ask(`02 320107 01 ${timeHex(NOON)}`);
    // The last is too late for a time that is relative to the first.
    for (const [seconds, faults] of [
      [1, ["interlock-open"]],
      [60, []],
      [10, ["interlock-open"]],
    ] as const) {
      wait(seconds);
      bench.show({ currentA: -123.4, faults });
    }
    master.confirms = false;
    const [binary, analog] = [
      ["1.1", "1.2"],
      ["30.1", "30.2", "30.3", "30.4", "32.1", "32.2", "32.3", "32.4"],
    ];
    const binaryEvents = ["2.1", "2.2", "2.3"];
    for (const object of [...binary, ...binaryEvents, ...analog])
      await master.ask(`01 ${Buffer.from(object.split(".").map(Number)).toString("hex")} 06`);

    const { points, ...judged } = wireshark(master.frames);
    expect(judged).toEqual(soundly(master.frames));
    const seen = (object: string, index: number, key = "value") =>
      points.filter((point) => point.object === object && point.index === index).map((point) => point[key]);
    for (const object of binary) expect([seen(object, 0), seen(object, 33)], object).toEqual([[0], [1]]);
    for (const object of binaryEvents) expect(seen(object, 33), object).toEqual([1, 0, 1]);
    for (const object of analog) expect(seen(object, 10), object).toEqual([-1234]);
    const times = [1, 61, 71].map((seconds) => NOON + 1000 * seconds);
    for (const object of ["2.2", "2.3"]) expect(seen(object, 33, "unixMs"), object).toEqual(times);
    for (const object of ["32.3", "32.4"]) expect(seen(object, 10, "unixMs"), object).toEqual([times[0]]);
  });
});
