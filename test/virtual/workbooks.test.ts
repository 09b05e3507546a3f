// SheetJS writes the workbooks, so the reader meets files of a library that is not its own. Needs a build.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readNtcTable } from "@cellwarden/battery/ntc";
import { Random } from "@cellwarden/battery/numeric";
import { readCellLog } from "@cellwarden/battery/soc";
import { InputError } from "@cellwarden/input";
import { CFB, utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { CAPACITY_AH, saved, TEST } from "../support/cycler-exports.ts";
import { ROOT } from "../support/needs.ts";

function workbook(sheets: Record<string, unknown[][]>, bookType = "xlsx"): Buffer {
  const book = utils.book_new();
  // Excel numbers a format of the user's from 164.
  book.SSF = { 0: "General", 46: "[h]:mm:ss", 164: "yyyy-mm-dd hh:mm:ss", 165: "m/d/yyyy h:mm:ss" };
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookType, compression: true });
}

const read = (bytes: Buffer, options = {}) => readCellLog(saved(bytes, "test.xlsx"), CAPACITY_AH, options);
const formatted = (days: number, z: string) => ({ t: "n", v: days, z });
const arbin = (rows: typeof TEST) => [
  ["Data_Point", "Test_Time(s)", "Date_Time", "Current(A)", "Voltage(V)"],
  ...rows.map((r) => [r.n, r.s, formatted(45_300 + r.s / 86_400, "m/d/yyyy h:mm:ss"), r.amps, r.volts]),
];
const PLAIN = workbook({ Data: arbin(TEST) });
const SHEET = "/xl/worksheets/sheet1.xml";

function withSheet(edit: (xml: string) => string): Buffer {
  const zip = CFB.read(PLAIN, { type: "buffer" });
  CFB.utils.cfb_add(zip, SHEET, Buffer.from(edit(Buffer.from(CFB.find(zip, SHEET).content).toString())));
  return Buffer.from(CFB.write(zip, { type: "buffer", fileType: "zip", compression: true }));
}

test("reads Arbin's records across two sheets, and not its statistics", () => {
  const { log, summary } = read(
    workbook({
      Info: [["Test report"]],
      "Channel_1-008": arbin(TEST.slice(0, 100)),
      "Channel_1-008_1": arbin(TEST.slice(100)),
      "Statistics_1-008": [
        ["Cycle_Index", "Test_Time(s)", "Current(A)", "Voltage(V)"],
        [1, 4800, 0, 4],
      ],
    }),
  );
  expect([[...log.timeS], [...log.currentA]]).toEqual([TEST.map(({ s }) => s), TEST.map(({ amps }) => amps)]);
  expect(summary).toContain("test.xlsx[Channel_1-008]: read as Arbin");
});

test("ntc convert takes the sheet that it is given, and says how it read it", () => {
  const part = (kilohm: number) => [
    ["T (°C)", "R (kΩ)"],
    [25, kilohm],
    [50, 0.4 * kilohm],
  ];
  const file = saved(workbook({ "10K": part(10), "25K": part(25) }), "parts.xlsx");
  const convert = ["ntc", "convert", "--table", file, "--resistance-ohm", "10000"];
  expect(cellwarden(convert)).toMatchObject({ status: 2, stderr: expect.stringContaining("--sheet 1") });
  expect(cellwarden([...convert, "--sheet", "25K"])).toEqual({
    status: 0,
    stdout: "50.00 °C\n",
    stderr: `${file}[25K]: read as a general table: temperature "T (°C)" in °C, resistance "R (kΩ)" in kohm\n`,
  });
  // A pack file names its table without flags, so none is advised.
  expect(() => readNtcTable(file)).toThrow("save the right one in a file of its own");
});

test.each([
  ["durations", (s) => formatted(s / 86_400, "[h]:mm:ss"), 0],
  ["dates", (s) => formatted(45_300.99 + s / 86_400, "yyyy-mm-dd hh:mm:ss"), 30],
])("reads a clock of %s", (_, cell, startS) => {
  const record = [
    ["DataPoint", "Total Time", "Current(A)", "Voltage(V)"],
    ...TEST.map((r) => [r.n, cell(r.s), r.amps, r.volts]),
  ];
  const { log } = read(
    workbook({
      unit: [
        ["Time", "Current", "Voltage"],
        ["s", "A", "V"],
      ],
      record,
    }),
  );
  expect([...log.timeS]).toEqual(TEST.map(({ s }) => s - startS));
});

test("two channels need --sheet, and the advice works", () => {
  const input = workbook({ Info: [["Report"]], Channel_1: arbin(TEST.slice(0, 50)), Channel_2: arbin(TEST) });
  const rows = (...flags: string[]) =>
    cellwarden(["soc", "estimate", "-", "--model", "nmc", ...flags], { input });
  expect(rows()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"Channel_1", "Channel_2".*--sheet 2/),
  });
  expect(rows("--sheet", "2").stdout.trim().split("\n")).toHaveLength(51);
  expect(read(input, { sheet: "channel_2" }).log.timeS).toHaveLength(160);
});

test("refuses a decompression bomb, also one that lies about its size", () => {
  const bomb = Buffer.from(withSheet((xml) => xml + " ".repeat(2 ** 24)));
  const padded = Buffer.alloc(4);
  padded.writeUInt32LE(CFB.find(CFB.read(PLAIN, { type: "buffer" }), SHEET).content.length + 2 ** 24);
  const stating = (size: number) => {
    const bytes = Buffer.from(bomb);
    for (let at = bytes.indexOf(padded); at >= 0; at = bytes.indexOf(padded)) bytes.writeUInt32LE(size, at);
    return bytes;
  };
  expect(() => read(stating(2 ** 31))).toThrow(/unpacks to 2048 MiB, more than the limit/);
  expect(() => read(stating(1000))).toThrow(/damaged.*too many bytes/);
});

test("refuses a small sheet that claims billions of cells", () => {
  const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  expect(() => read(withSheet((xml) => xml.replace("</sheetData>", corner)))).toThrow(/more than the limit/);
}, 60_000);

test("names other kinds of workbook", () => {
  expect(() => read(workbook({ Data: [[1]] }, "ods"))).toThrow(/other than .xlsx.*save it as/);
  expect(() => read(workbook({ Data: [[1]] }, "xls"))).toThrow(/\(.xls\).*save it as/);
});

test("a damaged workbook gives a log or an input error", () => {
  const random = new Random(22);
  const place = (length: number) => Math.floor(random.uniform(4, length));
  const damages = [
    () => PLAIN.subarray(0, place(PLAIN.length)),
    () => Buffer.from(PLAIN.with(place(PLAIN.length), 0xff)),
    () => withSheet((xml) => [...xml].with(place(xml.length), '<>"9&'.charAt(place(9) - 4)).join("")),
  ];
  for (let round = 0; round < 12; round++) {
    let outcome: unknown;
    try {
      outcome = read(damages[round % 3]()).log.timeS.length;
    } catch (error) {
      outcome = error;
    }
    // A sheet that breaks off half-way must not pass for a shorter test.
    if (!(outcome instanceof InputError)) expect(outcome).toBeGreaterThanOrEqual(TEST.length - 1);
  }
}, 60_000);

test("the library is in no part of the command itself", () => {
  const holds = (file: string) =>
    readFileSync(join(ROOT, "dist", file), "utf8").includes("node_modules/read-excel-file");
  expect(holds("workbook.js")).toBe(true);
  expect(
    ["cellwarden.js", ...readdirSync(join(ROOT, "dist/chunks")).map((name) => `chunks/${name}`)].filter(
      holds,
    ),
  ).toEqual([]);
});
