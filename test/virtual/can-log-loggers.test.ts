import { describe, expect, test } from "vitest";
import { briefly, readWholeLog, saveLog } from "../support/can-logs.ts";

async function read(lines, options = {}) {
  const { frames, problems, summary } = await readWholeLog(saveLog(`${lines.join("\r\n")}\r\n`), options);
  return { frames: frames.map(briefly), problems, summary };
}

/** Each row is a line, with the frame that it gives or the cause for which it is bad. */
async function expectRows(rows) {
  const { frames, problems } = await read(rows.map(([line]) => line));
  const results = rows.map(([, result]) => result);
  expect(problems).toEqual(
    results.filter((result) => result instanceof RegExp).map((cause) => expect.stringMatching(cause)),
  );
  expect(frames).toEqual(results.filter((result) => typeof result === "string"));
}

test("python-can's CSV", () =>
  expectRows([
    ["timestamp,arbitration_id,extended,remote,error,dlc,data"],
    ["5e-05,0x12,1,0,0,1,/w==", "0.00005  12x ff"],
    ["1.0,0x12,0,1,0,8,", "1  12 remote"],
    ["2.0,0x0,1,0,1,0,", "2  0x error"],
    ["3.0,0x12,0,0,0,9,AQEBAQEBAQEBAQEB", `3  12 fd ${"01".repeat(12)}`],
    ["4.0,0x12,0,0,0,3,/w==", /3 data bytes in base64/],
    ["4.0,0x12,0,0,0,3,#NAME?", /3 data bytes in base64/],
  ]));

test("python-can's header, in another order and over milliseconds", () =>
  expectRows([
    ["dlc,data,error,remote,extended,arbitration_id,timestamp"],
    ["0,,0,0,0,0x12,1700000000100", "1700000000.1  12"],
    ["#REF!,,0,0,0,0x12,1700000000200", /expected a length/],
    ["0,,0,0,0,0x12,1700000001100", "1700000001.1  12"],
  ]));

test("CANedge's CSV, with the columns of each release", () =>
  expectRows([
    ["TimestampEpoch;BusChannel;ID;IDE;DLC;DataLength;Dir;EDL;BRS;ESI;RTR;DataBytes"],
    ["1.25;2;00000012;1;9;12;0;1;1;0;0;0102030405060708090A0B0C", "1.25 2 12x fd 0102030405060708090a0b0c"],
    ["2,5;1;12;0;1;1;1;1;0;0;0;AA", "2.5 1 12 fd aa"],
    ["3;1;12;0;8;8;0;0;0;0;1;", "3 1 12 remote"],
    ["4;1;;;;;;;;;;Error frame", "4 1 0x error"],
    ["5;1;12;0;3;3;0;0;0;0;0;102", /3 data bytes in hex/],
    ["5;1;1.00E+05;0;0;0;0;0;0;0;0;", /a spreadsheet .*1E5/],
    ["TimestampEpoch,BusChannel,ID,IDE,DLC,DataLength,Dir,EDL,BRS,DataBytes"],
    ["5.5,1,12,0,2,2,0,0,0,", "5.5 1 12 remote"],
    ["6.0,1,12,0,2,2,0,0,0,0A 0B", "6 1 12 0a0b"],
  ]));

test("BusMaster, in each base and each mode of time", () =>
  expectRows([
    ["***BUSMASTER Ver 3.2.2***"],
    ["***START DATE AND TIME 2:1:1970 23:59:58:5***"],
    ["***HEX***"],
    ["***SYSTEM MODE***"],
    ["23:59:59:0125 Rx 1 0x012 x 1 10 ", "172799.0125 1 12x 10"],
    ["23:59:59:250 Rx 0 00000012 s 1 10", "172799.25 0 12 10"],
    ["0:0:1:5 Tx 1 0x012 sr 8 00 00 00 00 00 00 00 00", "172801.005 1 12 remote"],
    [`00:00:02:0000 Rx 1 0x012 s-fd 12${" 01".repeat(12)}`, `172802 1 12 fd ${"01".repeat(12)}`],
    ["00:00:03:0000 Rx 2 0x005 ERR Bus Error - Stuff Error(Rx)", "172803 2 0x error"],
    ["00:00:04:0000 Rx 1 0x012 s 1 10 11", /more data bytes/],
    ["***[STOP LOGGING SESSION]***"],
    ["***START DATE AND TIME 3:1:1970 0:1:0:0***"],
    ["***DEC***"],
    ["***RELATIVE MODE***"],
    ["00:00:00:5000 Rx 1 256 s 2 010 255", "172860.5 1 100 0aff"],
    ["00:00:00:2500 Rx 1 256 s 0", "172860.75 1 100"],
    ["***ABSOLUTE MODE***"],
    ["25:00:00:0000 Rx 1 256 s 0", "262860 1 100"],
  ]));

test("BusMaster's log of another protocol is named", () =>
  expect(read(["***BUSMASTER Ver 3.2.2***", "***PROTOCOL LIN***"])).rejects.toThrow("BusMaster's LIN log"));

test("the ParserFlags table, even with no header", () =>
  expectRows([
    ["1\t0\t1\tRX\t7001\t\t0x00000012\t2\t0x0a 0b \tDefault Parser\t", "7.001 0 12 0a0b"],
    ["1\t1\t2\tTX\t7002\tExt RTR\t0x00000012\t2\t\tDefault Parser\t", "7.002 1 12x remote"],
    ["1\t0\t3\tRX\t7003\tQ\t0x00000012\t0\t", /known flags/],
    ["1\t0\t4\tRX\t7,004\t\t0x12\t0\t", /whole milliseconds/],
    ["1\t0\t4\tRX\t7004\t\t18\t0\t", /starts with 0x/],
  ]));

test("CANalyst's text, over midnight", () =>
  expectRows([
    ["7 Receive 23:59:59:990 Data frame Standard frame 00000012 1 0a", "86399.99  12 0a"],
    ["8 Receive 00:00:00:010 Remote frame Extended frame 00000012 8", "86400.01  12x remote"],
    ["9 Send 23:59:59:999 Data frame Standard frame 00000012 0", "86399.999  12"],
    ["10 Receive 00:00:00:020 Data frame Standard frame 00000012 0", "86400.02  12"],
    ["11 Receive 0x1234 Data frame Standard frame 00000012 0", /expected a time/],
  ]));

describe("the unit of a SavvyCAN file", () => {
  /** Rounds of frames, one for each id, `gap` apart. */
  const traffic = (start, rounds, period, ids, gap = 0) =>
    Array.from({ length: rounds }, (_, round) =>
      ids.map((id, index) => `${Math.floor(start + round * period + index * gap)},${id},false,0,1,00`),
    ).flat();
  const HEADER = "Time Stamp,ID,Extended,Bus,LEN,D1";

  test.each([
    [
      "one unanswered frame, then traffic",
      [...traffic(0, 5000, 250, [10]), ...traffic(2e6, 20, 1e5, [11])],
      "us",
    ],
    [
      "one unanswered frame, then a few others",
      [...traffic(0, 1200, 540, [10]), ...traffic(2e6, 4, 1e5, [11])],
      "us",
    ],
    [
      "long answers in bursts",
      Array.from({ length: 30 }, (_, at) => traffic(at * 1e6, 40, 300, [10])).flat(),
      "us",
    ],
    ["slow messages in milliseconds", traffic(0, 50, 100, [10, 11], 3), "ms"],
    ["Unix milliseconds, once a second", traffic(1.7e12, 50, 1000, [10, 11], 500), "ms"],
    ["Unix microseconds", traffic(1.7e15, 50, 300, [10]), "us"],
    ["whole seconds", traffic(1.7e9, 500, 0.01, [10, 11]), "s"],
    ["whole seconds on a busy bus", traffic(1.7e9, 2000, 0.001, [10, 11]), "s"],
  ])("is clear from %s", async (_, rows, unit) => {
    const { summary, problems } = await read([HEADER, ...rows]);
    expect([summary.timeUnit, problems]).toEqual([unit, []]);
  });

  test.each([
    ["one frame at its own length", traffic(0, 3000, 277, [10]), "us"],
    ["one frame at a timer's period", traffic(0, 50, 200, [10]), "ms"],
    ["a storage battery's burst each second", traffic(0, 50, 1000, [10, 11, 12], 1), "ms"],
    ["a burst each 5 s in milliseconds", traffic(0, 50, 5000, [10, 11, 12], 1), "us"],
    ["Unix milliseconds, each 10 s", traffic(1.7e12, 50, 10_000, [10, 11], 500), "us"],
    ["a burst each 10 s in Unix milliseconds", traffic(1.7e12, 50, 10_000, [10, 11, 12], 1), "ms"],
    ["a period of 1,000", traffic(0, 50, 1000, [10, 11], 500), "us"],
  ])("is in doubt with %s, until the flag settles it", async (_, rows, unit) => {
    const { summary, problems } = await read([HEADER, ...rows]);
    expect([summary.timeUnit, problems]).toEqual([unit, [expect.stringContaining(`--time-unit ${unit} or`)]]);
    expect(await read([HEADER, ...rows], { timeUnit: "s" })).toMatchObject({
      summary: { timeUnit: "s" },
      problems: [],
    });
  });

  test("is taken from a heading that names it", async () => {
    expect((await read([HEADER.replace("Stamp", "(ms)"), ...traffic(0, 2, 9000, [10])])).frames[1]).toBe(
      "9 0 10 00",
    );
  });

  test("a unit that the format leaves no room for is not dropped in silence", async () => {
    expect((await read(["(1.0) can0 123#"], { timeUnit: "ms" })).problems).toEqual([
      expect.stringContaining("--time-unit is not used"),
    ]);
  });
});
