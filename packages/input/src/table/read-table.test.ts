import { describe, expect, it } from "vitest";
import { dataPath, lacksData } from "../../../../test/support/needs.ts";
import { InputError } from "../input-error.ts";
import { parseTable, readTable } from "./index.ts";

const LOG = {
  timeS: { names: ["time", "t", "test time", "prog time"], unit: "s" },
  voltageV: { names: ["voltage", "U"], unit: "V", flag: "--voltage-column" },
  temperatureC: { names: ["temperature", "T"], unit: "°C", optional: true },
} as const;

const read = (text: string) => parseTable(text, "log.csv", LOG);
const times = (...cells: string[]) => [
  ...read(`time;voltage\n${cells.map((cell) => `${cell};3.5`).join("\n")}`).columns.timeS,
];

describe("a table reads the same however it was saved", () => {
  it.each(
    Object.entries({
      plain: "time_s,voltage_v\n0,3.5\n1200,-3.25\n",
      "decimal commas": "Time;Voltage\n0;3,5\n1.200;-3,25",
      "quoted decimal commas": '"Time","Voltage"\n"0","3,5"\n"1 200","-3,25"',
      thousands: 'time, voltage\n0, 3.5\n"1,200", −3.25',
      tabs: "t/min\tU/mV\n0\t3500\n20\t-3250\t\n",
      spaces: "# time (s) voltage [mV]\n 0 3500\n 1200   -3250",
      aligned: "Test Time   Voltage in V\n0           3.5\n1200        -3.25",
      markdown: "```\ntime,voltage\n0,3.5\n1200,(3.25)\n```",
      "a sep line": "sep=|\ntime|voltage\n0|3.5\n1.2E3|3.25-",
      titles:
        'A 5" cell\nVoltage,4.2\n\n# time voltage\nTime,Voltage,\n[ms],[kV],\n0,0.0035,\n\n1200000,-0.00325,\n,,\n',
      "a heading of two lines": '"Time\n(h:mm:ss)","Voltage\n(mV)"\n0:00:00,3500\n0:20:00,-3250',
      "dashes for units": "time,voltage\n,-\n0,3.5\n1200,-3.25",
      "units in cells": "timeS,voltageMv\n0 s,3.5 V\n20 min,-3250",
      "a negated column": "time,-U (V)\n0,-3.5\n1200,3.25",
      "joined files": "time,voltage\n0,3.5\ntime,voltage\n# note\n1200,-3.25",
      footers: "time,voltage\n0,3.5\n1200,-3.25\nTotal,0.25\nExported by Tester 2.1",
    }),
  )("%s", (_, text) => {
    const { columns } = read(text);
    expect([...columns.timeS]).toEqual([0, 1200]);
    expect([...columns.voltageV]).toEqual([3.5, -3.25]);
    expect(columns.temperatureC).toBeUndefined();
  });
});

it("keeps rows with empty cells, and each row's line", () => {
  const { columns, lines } = read("title\n\nt,U,T (°F)\n0,,212\n\n1,n/a\n2,3,#DIV/0!");
  expect(lines).toEqual([4, 6, 7]);
  expect([...columns.voltageV]).toEqual([Number.NaN, Number.NaN, 3]);
  expect(columns.temperatureC?.[0]).toBeCloseTo(100);
});

it("says where it left a footer out", () => {
  expect(read("t,U\n0,1\nTotal,1").warnings).toEqual([expect.stringContaining("log.csv:3:")]);
});

it("takes the user's choice of column and unit", () => {
  for (const override of ["Aux 2 (mV)", "3 (mV)"]) {
    const table = parseTable("t,U,Aux 2\n0,1,2000", "f", { ...LOG, voltageV: { ...LOG.voltageV, override } });
    expect(table.columns.voltageV[0]).toBe(2);
  }
});

it("reads bare numbers in a given order", () => {
  const { columns } = parseTable("0 3,5\n1 3,6", "f", LOG, { withoutHeadings: ["timeS", "voltageV"] });
  expect([...columns.voltageV]).toEqual([3.5, 3.6]);
});

it.each([
  [
    ["23:59:59", "00:00:01"],
    [86_399, 86_401],
  ],
  [
    ["25:00:00,5", "1d 02:00:00"],
    [90_000.5, 93_600],
  ],
  [["59:58.5"], [3598.5]],
  [
    ["2024-03-31T01:59:00+01:00", "2024-03-31T03:00:00.25+02:00"],
    [0, 60.25],
  ],
  [
    ["01/02/2024 23:59", "02/02/2024 00:01"],
    [0, 120],
  ],
  [
    ["1/2/2024 11:59:00 PM", "1/3/2024 12:01:00 AM"],
    [0, 120],
  ],
  [
    ["31 Jan 2024 10:00:00", "01.02.2024 10:00:00"],
    [0, 86_400],
  ],
])("reads the times %j", (cells, seconds) => expect(times(...cells)).toEqual(seconds));

it.each([
  ["", "log.csv: the file is empty"],
  ["time,voltage\n", "log.csv:1: no rows of data"],
  ["Run 7\ntime,volts?\n0,1", /log.csv:2: no column "voltage".*--voltage-column/],
  ["time,voltage (A)\n0,1", 'no column "voltage" (V)'],
  ["time,voltage,Voltage (V)\n0,1,2\n1,x,2", 'log.csv:3: "x" in the column "voltage" is not a number'],
  ["time,voltage,voltage\n0,1,2", "columns 2 and 3"],
  ["time,voltage\n0,\n1,", "has no values"],
  ["time,voltage\n0,1\noops,\n2,1", 'log.csv:3: "oops"'],
  ["time,voltage\n0,1e999", "is not a number"],
  ["time,voltage\n0,3,5", "log.csv:2: 3 cells under 2 headings"],
  ["time;voltage\n0;3,584", "decimal comma or a thousands comma"],
  ['time,voltage\n0,1\n1,"2\n2,3', "log.csv:3: a quotation mark"],
  ["time,voltage\n12:30,1", "hours:minutes:seconds"],
  ["time,voltage\n01/02/2024,1\n01/04/2024,1", "the day or the month first"],
])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));

it("answers damaged text with a table or an input error", () => {
  const pieces = [...'",;\t\n :/.-e(#0', "", "Total", "\0"];
  let seed = 1;
  const below = (limit: number) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  for (let round = 0; round < 500; round++) {
    const text = [...'time,"U (mV)"\n1/2/2024 0:00:01,"1,234.5"\n1/2/2024 0:00:02,7\n'];
    for (let edit = 0; edit < 3; edit++) text[below(text.length)] = pieces[below(pieces.length)] as string;
    try {
      const { columns, lines } = read(text.join(""));
      expect(columns.voltageV).toHaveLength(lines.length);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  }
});

describe.skipIf(lacksData())("testers' own exports", () => {
  it.each([
    ["arbin_a123_ocv_25c.csv", 2, 60.00521255, 3.58494091],
    ["digatron_lg_hg2_us06_m10c.csv", 31, 24_467.676, 4.18582],
    ["digatron_panasonic_eis_25c.csv", 32, 83_469.477, 3.66348],
    ["telemetry_lead_acid_3a.csv", 2, 0, 13.1732967117],
  ])("%s", (name, line, timeS, voltageV) => {
    const { columns, lines, warnings } = readTable(dataPath("cells/raw-exports", name), LOG);
    expect([lines[0], columns.voltageV[0], warnings]).toEqual([line, voltageV, []]);
    expect(columns.timeS[0]).toBeCloseTo(timeS, 6);
  });
});
