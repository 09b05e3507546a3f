import { describe, expect, test } from "vitest";
import { briefly, readWholeLog, saveLog } from "../support/can-logs.ts";

async function read(lines, options) {
  const { frames, problems, summary } = await readWholeLog(saveLog(`${lines.join("\n")}\n`), options);
  const located = problems.map((problem) => problem.replace(/^.*?log:/, ""));
  return { frames: frames.map(briefly), problems: located, summary };
}

/** Each row is a line and what it gives: a frame, a problem (a pattern), or nothing. */
async function check(format, rows) {
  const { frames, problems, summary } = await read(rows.map(([line]) => line));
  expect(problems).toEqual(
    rows.flatMap(([, result], index) =>
      result instanceof RegExp ? [expect.stringMatching(`^${index + 1}: .*${result.source}`)] : [],
    ),
  );
  expect(frames).toEqual(rows.map(([, result]) => result).filter((result) => typeof result === "string"));
  expect(summary).toMatchObject({ format, frames: frames.length, badLines: problems.length });
}

describe("candump", () => {
  test("the log form", () =>
    check("candump", [
      ["$ candump -L any", /not a frame/],
      ["(1.000001) can0 123#1122", "1.000001 can0 123 1122"],
      ["(1700000000.999999)  vcan10 1FFFFFFF#aabb T", "1700000000.999999 vcan10 1fffffffx aabb"],
      ["(2.123456789) can0 00000001#", "2.123456789 can0 1x"],
      ["(-3.5) can0 7FF#R8", "-3.5 can0 7ff remote"],
      ["(4.000000) can0 123##500112233445566778899AABB", "4 can0 123 fd 00112233445566778899aabb"],
      ["(5.000000) can0 123#1122334455667788_E", "5 can0 123 1122334455667788"],
      ["(6.000000) can0 20000004#0004000000000000", "6 can0 0x error"],
      ["can0 123#11.22.33", "NaN can0 123 112233"],
      ["# a comment"],
      ["(7.000000) can0 123#112", /pairs of hex digits/],
      ["(7.000000) can0 123#11G2", /pairs of hex digits/],
      ["(7.000000) can0 123#112233445566778899", /9 data bytes/],
      [`(7.000000) can0 123##0${"00".repeat(65)}`, /at most 64/],
      ["(7.000000) can0 123##", /CAN FD flags/],
      ["(7.000000) can0 123#Rx", /pairs of hex digits/],
      ["(7.000000) can0 800#11", /does not fit in 11 bits/],
      ["(7.000000) can0 80000123#11", /does not fit in 29 bits/],
      ["(7.000000) can0 123#11 22", /end of the line/],
      ["(7.000000) can0 123#11(7.1) can0 123#22", /end of the line/],
      ["(7.0x0000) can0 123#11", /a time/],
      ["(7.000000) can0 2.00E+06#11", /a spreadsheet has turned the id/],
      ["\0\0\0(8.000000) can0 123#11", "8 can0 123 11"],
    ]));

  test("the screen form, with candump's options", () =>
    check("candump", [
      ["  can0  123   [2]  11 22", "NaN can0 123 1122"],
      [
        " (1700000000.000100)  can0  12345678   [3]  41 23 43   'A#C'",
        "1700000000.0001 can0 12345678x 412343",
      ],
      [" (2023-11-14 22:13:20.250000)  can0  123   [0] ", "1700000000.25 can0 123"],
      ["  can0  RX B -  123  [02]  11 22", "NaN can0 123 fd 1122"],
      ["  can0  123   [2]  00010001 10100000", "NaN can0 123 11a0"],
      ["  can0  123   [3]  33`22`11", "NaN can0 123 112233"],
      ["  can0  123   {E}  01 02 03 04 05 06 07 08", "NaN can0 123 0102030405060708"],
      [" \x1b[1m\x1b[31m can1\x1b[0m  123   [1]  11\x1b[0m", "NaN can1 123 11"],
      ["  can0  123   [4]  remote request", "NaN can0 123 remote"],
      ["  can0  20000004   [8]  00 04 00 00 00 00 00 00   ERRORFRAME", "NaN can0 0x error"],
      ["\tcontroller-problem{rx-error-warning}"],
      ["\tcan0\t123\t[1]\t11", "NaN can0 123 11"],
      ["  can0  123   [3]  11 22", /data byte 3 of 3/],
      ["  can0  123   [1]  11 22", /more data bytes than/],
      ["  can0  2.00E+06   [1]  11", /a spreadsheet has turned the id/],
      ["DROPCOUNT: dropped 3 CAN frames on 'can0' socket (total drops 3)", /DROPCOUNT/],
    ]));

  test("gaps between frames (-td) are added up, and times from zero (-tz) are not", async () => {
    const timesOf = async (stamps, options) => {
      const lines = stamps.map((stamp, index) => ` (000.${stamp})  can${index % 2}  123   [0]`);
      return (await read(lines, options)).frames.map(Number.parseFloat);
    };
    const gaps = ["000000", "000300", "009700", "000200", "009800"];
    expect(await timesOf(gaps)).toEqual([0, 0.0003, 0.01, 0.0102, 0.02]);
    expect(await timesOf(gaps, { bus: "can0" })).toEqual([0, 0.01, 0.02]);
    expect(await timesOf(["000000", "000300", "010000", "010200"])).toEqual([0, 0.0003, 0.01, 0.0102]);
  });
});

describe("Vector ASC", () => {
  test("frames, events and faults", () =>
    check("Vector ASC", [
      ["date Mo Mär 4 10:00:00.000 2024"],
      ["base hex  timestamps absolute"],
      ["   0.5 1  1A0  TxRq d 1 01"],
      ["   0.6 1  1A0  Tx   d 1 01", "0.6 1 1a0 01"],
      ["   0.7 2  PackState  Rx d 2 0A 0B  Length = 1 BitCount = 2 ID = 419x", "0.7 2 1a3x 0a0b"],
      ["   0.7 2  BCD  Rx d 1 0A  Length = 1 BitCount = 2 ID = 419", "0.7 2 1a3 0a"],
      ["   0.8 1  3FF  Rx   d D 01 02 03 04 05 06 07 08", "0.8 1 3ff 0102030405060708"],
      ["   0.9 CANFD 1 Rx 123 0 0 0 0 130000 130 1000 0 0 0 0 0", "0.9 1 123 fd"],
      ["   1.0 L1 2B Rx 2 01 02 checksum = 00"],
      ["   1.1 SV: 1 0 1 ::Pack::Mode = 2"],
      ["   1.2 1  1G0  Rx   d 1 01", /an id/],
      ["   1.3 1  1A0  Rx   d 3 01 02  Length = 1", /data byte 3 of 3/],
      ["   1.4 1  1A0", /Rx or Tx/],
      ["   1.5 1  2.00E+06  Rx   d 1 01", /a spreadsheet has turned the id/],
      ["stray words", /not an event/],
    ]));

  test("decimal numbers, and times relative to the event before", () =>
    check("Vector ASC", [
      ["base dec  timestamps relative"],
      ["   0.1 1  256  Rx d 2 255 16", "0.1 1 100 ff10"],
      ["   0.2 1  Statistic: D 0 R 0"],
      ["   0.1 1  4096x  Rx d 0", "0.4 1 1000x"],
      ["   0.1 1  256  Rx d 1 256", /data byte 1 of 1/],
    ]));
});

describe("PEAK TRC", () => {
  test("versions 1.0 to 1.3", () =>
    check("PEAK TRC", [
      [";  a plain comment"],
      ["  1)   1059  0300  2  01 02", "1.059  300 0102"],
      ["  2)   1060  0008  4  ERROR 00 19 08 08", "1.06  0x error"],
      ["  3)   1061.5  Rx  18EFC034  1  01", "1.0615  18efc034x 01"],
      ["  4)   1062.250 2  Tx  0300  1  01", "1.06225 2 300 01"],
      ["  5)   1063.000 1  Error  0008  4  00 19 08 08", "1.063 1 0x error"],
      ["  6)   1064.000 1  Rx  0300 -  3  RTR", "1.064 1 300 remote"],
      ["  7)   1065.000 1  Warng FFFFFFFF -  4  00 00 00 04 BUSLIGHT"],
      ["  8)   1066.000 1  Rx  0300 -  2  01 02", "1.066 1 300 0102"],
      ["  9)   1067.000 1  Rx  0300 -  2  01", /data byte 2 of 2/],
    ]));

  test("versions 2.0 and 2.1, by their columns", () =>
    check("PEAK TRC", [
      [";$FILEVERSION=2.1"],
      [";$STARTTIME=25570,5"],
      [";$COLUMNS=O,T,B,I,d,R,L,D"],
      [
        "1000.000 FB 2 0123 Rx - 9 00 01 02 03 04 05 06 07 08 09 0A 0B",
        "129601 2 123 fd 000102030405060708090a0b",
      ],
      ["2000.000 ER 1 - Rx - 5 04 00 02 00 00", "129602 1 0x error"],
      ["2500.000 EV 1 the charger starts"],
      ["2600.000 EC 1 - Rx - 2 02 00"],
      [`2700.000 DT 1 18FECA00 Rx 255 100 ${"00 ".repeat(100)}`, /100 data bytes/],
      ["2800.000 ZZ 1 0123 Rx - 0", /a type of row/],
      [";$COLUMNS=N,O,T,I,d,l,D"],
      [
        "1 3000.000 FD 0123 Rx 12 00 01 02 03 04 05 06 07 08 09 0A 0B",
        "129603  123 fd 000102030405060708090a0b",
      ],
      ["2 4000.000 ER      Rx    04 00 02 00 00", "129604  0x error"],
    ]));
});

test("CRTD", () =>
  check("CRTD", [
    ["100.602 CXX Info Type:crtd"],
    ["101.562 2T11 7DF 02 01", "101.562 2 7df 0201"],
    ["101.562001 R29 18DAF101", "101.562001 1 18daf101x"],
    ["102.000 1CEV Event vehicle.on"],
    ["102.100 1CER Error intr=1"],
    ["103.000 1R12 123 00", /R11, R29, T11 or T29/],
    ["103.000 1R11 123 0G", /data byte 1/],
    ["103.000 1R11 2.00E+06 00", /a spreadsheet has turned the id/],
  ]));

describe("SavvyCAN/GVRET CSV", () => {
  test("rows, and what a spreadsheet does to them", () =>
    check("SavvyCAN/GVRET CSV", [
      ["sep=;"],
      ["Time Stamp;ID;Extended;Dir;Bus;LEN;D1;D2;D3;D4;D5;D6;D7;D8"],
      ["1000000;000002E6;false;Rx;0;2;0A;0B;00;00;00;00;00;00;", "1 0 2e6 0a0b"],
      ['"2000000";"123";"WAHR";"Tx";"1";"1";"a"', "2 1 123x 0a"],
      ["-3000000;18FF50E5;FALSE;Rx;0;0", "-3 0 18ff50e5x"],
      ["4000000;1;0;Rx;0;12;0;1;2;3;4;5;6;7;8;9;a;b", "4 0 1 fd 000102030405060708090a0b"],
      [";;;;;;;"],
      [";123;false;Rx;0;0", "NaN 0 123"],
      ["1,69E+15;123;false;Rx;0;0", "NaN 0 123"],
      ["5000000;2,00E+06;false;Rx;0;0", /a spreadsheet has turned the id.*probably from 2E6/],
      ["5000000;3E+02;false;Rx;0;0", /probably from 3E2/],
      ["5000000;2000000;false;Rx;0;0", /probably from 2E6/],
      ["5000000;1.80E+56;true;Rx;0;0", /a spreadsheet has turned the id into the number "1.80E.56";/],
      ["5000000;123;maybe;Rx;0;0", /true or false/],
      ["5000000;123;false;Rx;0;2;11;;", /data byte 2 of 2/],
      ["soon;123;false;Rx;0;0", /a time/],
      ["Time Stamp,ID,Extended,Bus,LEN,D1"],
      ["6000000,123,false,2,1,11", "6 2 123 11"],
      ["6.5E+06,123,false,2,0", "NaN 2 123"],
      ["6.500001E+06,123,false,2,0", "6.500001 2 123"],
      ["D2,LEN,D1,ID,D4,Timestamp"],
      ["22,2,11,123,44,7000000", "7  123 1122"],
      ["22,4,11,123,44,7000000", /data byte 3 of 4, found nothing/],
    ]));

  test("rows without a header", async () => {
    expect((await read(["1000000,123,false,Rx,0,1,11,"])).frames).toEqual(["1 0 123 11"]);
    expect((await read(["1000000,123,false,0,1,11,"])).frames).toEqual(["1 0 123 11"]);
  });

  test("a few rows are taken for milliseconds only when microseconds are impossible", async () => {
    expect((await read(["1000,123,false,0,0", "1010,123,false,0,0"])).summary.timeUnit).toBe("ms");
    expect((await read(["1000,123,false,0,0", "1250,123,false,0,0"])).summary.timeUnit).toBe("us");
  });

  test.each([
    ["10 ms in microseconds", 10_000, {}, "us", 0.2],
    ["1 ms in microseconds", 1000, {}, "us", 0.02],
    ["10 ms in milliseconds", 10, {}, "ms", 0.2],
    ["500 ms in milliseconds", 500, {}, "ms", 10],
    ["250 ms in seconds", 0.25, {}, "s", 5],
    ["1 s in milliseconds, as the user says", 1000, { timeUnit: "ms" }, "ms", 20],
  ])("a period of %s", async (_, period, options, unit, lastS) => {
    const rows = Array.from({ length: 21 }, (_, index) => `${index * period},123,false,0,0`);
    const { frames, summary } = await read(["Time Stamp,ID,Extended,Bus,LEN,D1", ...rows], options);
    expect([summary.timeUnit, frames.at(-1)]).toEqual([unit, `${lastS} 0 123`]);
  });
});
