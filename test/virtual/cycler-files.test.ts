import { writeFileSync } from "node:fs";
import { Random } from "@cellwarden/battery/numeric";
import { readCellLog } from "@cellwarden/battery/soc";
import { InputError } from "@cellwarden/input";
import { describe, expect, test } from "vitest";
import {
  advised,
  CAPACITY_AH,
  clock,
  EXPORTS,
  isoDate,
  saved,
  TEST,
  table,
} from "../support/cycler-exports.ts";

const read = (text: string | Uint8Array, options = {}) => readCellLog(saved(text), CAPACITY_AH, options);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));

function expectTheTest({ log }) {
  expect([...log.timeS].map((timeS) => timeS - log.timeS[0])).toEqual(near(TEST.map(({ s }) => s - 30)));
  expect([...log.currentA]).toEqual(near(TEST.map(({ amps }) => amps)));
  expect([...log.voltageV]).toEqual(near(TEST.map(({ volts }) => volts)));
}

function refusal(text: string | Uint8Array) {
  try {
    read(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error("the file was read");
}

test.each(EXPORTS)("reads %s %s", (maker, _, text) => {
  for (const withAh of [false, true]) {
    const reading = read(text, { withAh });
    expectTheTest(reading);
    expect([...reading.log.temperatureC]).toEqual(TEST.map(({ celsius }) => celsius));
    expect(reading.summary).toContain(`read as ${maker}:`);
    expect(reading.warnings).toEqual([]);
  }
});

test.each([
  ["time", "0,-1,3.7\n10,-1,3.7\n#VALUE!,-1,3.7\n,-1,3.7", [0, 10, 10, 10]],
  ["current", "0,-1,3.7\n10,-1,3.7\n20,#N/A,3.7\n30,,3.7", [0, 10, 20, 30]],
])("says where the %s is missing", (key, rows, timeS) => {
  const { log, warnings } = read(`time_s,current_a,voltage_v\n${rows}\n`);
  expect([[...log.timeS], [...log.currentA]]).toEqual([timeS, [-1, -1, -1, -1]]);
  expect(warnings).toContainEqual(
    expect.stringContaining(`:4: the ${key} is missing here, and in 2 of 4 rows`),
  );
});

test("says which columns and units it used", () => {
  expect(read(EXPORTS[1][2]).summary).toMatch(
    /: read as Maccor: time "TestTime" in min \(as "DPt Time" shows\), current "Amps" in A, its sign from "State", voltage "Volts" in V, temperature "Temp 1" in °C \(assumed\)$/,
  );
});

test("two joined exports keep the rows of both", () => {
  const lines = table("\t", "time/s|Ewe/V|I/mA", (r) => [r.s, r.volts, 1000 * r.amps]).split("\n");
  expectTheTest(read(lines.toSpliced(80, 0, lines[0]).join("\n")));
});

test("an empty row above Neware's headings is no layer", () => {
  const records = table("\t", "DataPoint|Total Time|Cur(A)|Vol(V)", (r) => [r.n, r.s, r.amps, r.volts]);
  expectTheTest(read(`Report\t\t\t\n\t\t\t\n${records}`));
});

test("reads Chinese headings in GBK", () => {
  const headings = Buffer.from("cafdbeddd0f2bac52cd7dccab1bce42cb5e7c1f72841292cb5e7d1b9285629", "hex");
  expectTheTest(
    read(Buffer.concat([headings, Buffer.from(table(",", "", (r) => [r.n, r.s, r.amps, r.volts]))])),
  );
});

test.each([
  ["Unix milliseconds", "timestamp", (s) => 1.7e12 + 1e3 * s],
  ["Unix nanoseconds", "time", (s) => 1.7e18 + 1e9 * s],
  ["a spreadsheet's days", "Date_Time", (s) => (45_300.5 + s / 86_400).toFixed(8)],
  ["seconds that look like days", "time", (s) => 45_300 + s],
])("reads a clock in %s", (_, heading, stamp) => {
  expectTheTest(read(table(",", `${heading}|current|voltage`, (r) => [stamp(r.s), r.amps, r.volts])));
});

test.each(["mAmps", "2 (mA)", "mAmps (mA)"])("--current-column %j reads milliamperes", (currentColumn) => {
  expectTheTest(
    read(
      table("\t", "t|mAmps|Volts", (r) => [r.s, 1000 * r.amps, r.volts]),
      { currentColumn },
    ),
  );
});

test("a suspended test and a change to winter time are no disagreement", () => {
  const shifted = (r) => ({ ...r, date: new Date(+r.date + (r.n > 50 ? 9e8 : 0) - (r.n > 100 ? 36e5 : 0)) });
  expectTheTest(
    read(table(",", "time_s|date|current|voltage", (r) => [r.s, isoDate(shifted(r)), r.amps, r.volts])),
  );
});

test("months of cycles with an offset in the current are not too much charge", () => {
  const rows = Array.from(
    { length: 20_000 },
    (_, row) => `${300 * row},${(row % 20 < 10 ? -3 : 3) + 0.06},${row % 20 < 10 ? 3.5 : 3.9}`,
  );
  expect(read(`time_s,current_a,voltage_v\n${rows.join("\n")}`, { temperatureC: 25 }).warnings).toEqual([]);
});

test("an empty or unplugged sensor on the cell gives way to the air's", () => {
  for (const cell of ["", -327.6]) {
    const { log, summary } = read(
      table(",", "t|i|v|Cell temp|Ambient temp", (r) => [r.s, r.amps, r.volts, cell, 20]),
    );
    expect([log.temperatureC[0], summary]).toEqual([
      20,
      expect.stringContaining('temperature "Ambient temp"'),
    ]);
  }
});

test("a unit before a channel's number applies to a chosen column", () => {
  const text = table(",", "time_s|Current(mA)_2|voltage_v", (r) => [r.s, 1000 * r.amps, r.volts]);
  expectTheTest(read(text, { currentColumn: "Current(mA)_2" }));
});

describe("a reading that disagrees with itself stops, and the first flag that it names puts it right", () => {
  test.each([
    ["days or seconds", "time|i|v", (r) => [45_300.5 + r.s / 86_400, r.amps, r.volts], /days or in seconds/],
    [
      "a clock against its dates",
      "Time (s)|Date|i|v",
      (r) => [1000 * r.s, isoDate(r), r.amps, r.volts],
      /moves 0.001 s.*"Time \(s\) \(ms\)" if the dates are right/,
    ],
    [
      "short steps",
      "Time|Total Time|i|v",
      (r) => [clock((r.s - 30) % 90), clock(r.s), r.amps, r.volts],
      /goes back/,
    ],
    ["long steps", "Time|Date|i|v", (r) => [r.stepS, isoDate(r), r.amps, r.volts], /goes back/],
    [
      "hours against the counter",
      "time|i|v|ah",
      (r) => [r.s / 3600, r.amps, r.volts, r.netAh],
      /counts 3600 times/,
    ],
    [
      "minutes against the voltage",
      "time|i|v",
      (r) => [r.s / 60, r.amps, r.volts],
      /covers much of its range/,
    ],
    [
      "milliseconds against the capacity",
      "time|current_a|v",
      (r) => [1000 * r.s, r.amps, r.volts],
      /in one go/,
    ],
    ["milliamperes under A", "t|Current(A)|v", (r) => [r.s, 1000 * r.amps, r.volts], /not plausible/],
    ["millivolts under Volts", "t|i|Volts", (r) => [r.s, r.amps, 1000 * r.volts], /not plausible/],
    ["kelvin", "t|i|v|Temp$", (r) => [r.s, r.amps, r.volts, 300], /--temperature-column "4 \(K\)"/],
    [
      "a tester's counter",
      "Rec#|Test (Sec)|Amps|Volts|Amp-hr",
      (r) => [r.n, r.s, r.amps, r.volts, 3 * r.stepAh],
      /counts 3 times/,
    ],
  ])("%s", (_, headings, cells, cause) => {
    const text = table(",", headings, cells);
    const message = refusal(text);
    expect(message).toMatch(cause);
    expectTheTest(read(text, advised(message)[0]));
  });

  test("a small current in milliamperes against the counter", () => {
    const text = table(",", "time_s|current|v|ah", (r) => [r.s, 10 * r.amps, r.volts, r.netAh / 100]);
    expect(read(text, advised(refusal(text))[0]).log.currentA[50]).toBe(-0.03);
  });

  test("a larger cell", () => {
    const text = table(",", "time_s|current_a|v", (r) => [r.s, 20 * r.amps, r.volts]);
    expect(refusal(text)).toMatch(/holds 3 Ah; give the cell's capacity with --capacity-ah/);
    expect(readCellLog(saved(text), 60, { temperatureC: 25 }).warnings).toEqual([]);
  });

  test("a current without a sign", () => {
    const text = table(",", "t|i|v|Doing", (r) => [
      r.s,
      Math.abs(r.amps),
      r.volts,
      r.amps < 0 ? "Discharge" : "Charge",
    ]);
    expect(refusal(text)).toMatch(/never negative.*--state-column/);
    expectTheTest(read(text, { stateColumn: "Doing" }));
  });
});

test.each([
  ["\xd0\xcf\x11\xe0\xa1\xb1", /Excel workbook \(.xls\).*save it as .xlsx/],
  ["BIO-LOGIC MODULAR FILE\x1a", /EC-Lab binary.*export it as text/],
  ["\x01\x02\x03\x80".repeat(50), /a binary file/],
])("names the binary file %#", (start, message) => {
  expect(refusal(Buffer.from(start, "latin1"))).toMatch(message);
});

test("a damaged export gives a sound log or an input error", () => {
  const [random, file] = [new Random(20), saved("")];
  const below = (limit: number) => Math.floor(random.uniform(0, limit));
  const pieces = [...'",;\t\n :/.-e(#~0D', "", "1e300", "\n\n", "\0", "99999999999"];
  let sound = 0;
  for (let round = 0; round < 160; round++) {
    const text = [...EXPORTS[round % EXPORTS.length][2].split("\n").slice(0, 60).join("\n")];
    for (let edit = 0; edit < 3; edit++)
      text[below(edit === 0 ? 200 : text.length)] = pieces[below(pieces.length)];
    writeFileSync(file, text.join(""));
    let log: ReturnType<typeof readCellLog>["log"];
    try {
      ({ log } = readCellLog(file, CAPACITY_AH, { withAh: round % 3 === 0 }));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      continue;
    }
    expect([...log.timeS, ...log.currentA, ...log.temperatureC].every(Number.isFinite)).toBe(true);
    expect(log.timeS.every((timeS, row) => row === 0 || timeS >= log.timeS[row - 1] - 1e-6)).toBe(true);
    sound++;
  }
  expect(sound).toBeGreaterThan(20);
});
