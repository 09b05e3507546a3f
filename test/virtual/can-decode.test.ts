import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { formatCandump } from "@cellwarden/can/log";
import { describe, expect, onTestFinished, test } from "vitest";
import { saveLog } from "../support/can-logs.ts";
import { cellwarden, NODE, PROGRAM } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const DBC = `VERSION ""
BU_: Bms
BO_ 256 Pack: 3 Bms
 SG_ Voltage : 0|16@1+ (0.1,0) [0|0] "V" Bms
 SG_ Mode : 16|8@1+ (1,0) [0|0] "" Bms
BO_ 257 Energy: 8 Bms
 SG_ Total : 0|64@1+ (1,0) [0|0] "J" Bms
BO_ 258 Ratios: 8 Bms
 SG_ First : 0|32@1- (1,0) [0|0] "" Bms
 SG_ Second : 32|32@1- (1,0) [0|0] "" Bms
VAL_ 256 Mode 2 "charging";
SIG_VALTYPE_ 258 First : 1;
SIG_VALTYPE_ 258 Second : 1;
`;

const decode = (input, ...args) => cellwarden(["can", "decode", "-", ...args], { input });
const jsonLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test("--json prints a line a frame, and loses nothing of wide or special values", () => {
  const log = [
    "(1.5) can0 100#A10F02",
    "(2.0) can0 101#FFFFFFFFFFFFFFFF",
    "(2.5) can0 102#0000C07F000080FF",
    "(3.0) can0 100#A10F",
    "(3.5) can0 100#R",
    "(4.0) can0 1",
    "can0 00000100#01\n",
  ].join("\n");
  const { status, stdout, stderr } = decode(gzipSync(log), "--dbc", saveLog(DBC), "--json");
  const plain = { extended: false, fd: false, remote: false, error: false };
  expect(jsonLines(stdout)).toEqual([
    { ...plain, t: 1.5, id: 256, data: "a10f02", message: "Pack", signals: { Voltage: 400.1, Mode: 2 } },
    {
      ...plain,
      t: 2,
      id: 257,
      data: "ff".repeat(8),
      message: "Energy",
      signals: { Total: "18446744073709551615" },
    },
    {
      ...plain,
      t: 2.5,
      id: 258,
      data: "0000c07f000080ff",
      message: "Ratios",
      signals: { First: "NaN", Second: "-Infinity" },
    },
    { ...plain, t: 3, id: 256, data: "a10f", message: "Pack", signals: { Voltage: 400.1 } },
    { ...plain, t: 3.5, id: 256, remote: true, data: "" },
    { ...plain, t: null, id: 256, extended: true, data: "01" },
  ]);
  expect(stderr.split("\n")).toEqual([
    'warning: standard input:6: not a frame: "(4.0) can0 1"',
    "candump: 6 frames, 1 bad line, 1 missing time",
    "DBC: 4 decoded (1 short, 0 with an unknown multiplexer value), 1 with an unknown id",
    "",
  ]);
  expect(status).toBe(0);
});

test("without --json, signals stand under their frame with units and meanings", () => {
  const { stdout } = decode(
    "(1.5) can0 100#A30F02\n(2.0) can1 100#\n",
    "--dbc",
    saveLog(DBC),
    "--bus",
    "can0",
  );
  expect(stdout.split("\n")).toEqual([
    "    1.500000  can0       100  [3]  A3 0F 02                 Pack",
    "    Voltage  400.3 V",
    "    Mode     2 (charging)",
    "",
  ]);
});

test("--time-unit overrides the unit of a CSV", () => {
  expect(JSON.parse(decode("1500,123,false,0,0\n", "--json", "--time-unit", "ms").stdout).t).toBe(1.5);
});

test("what is no log ends with one line and status 2", () => {
  const { status, stdout, stderr } = decode("Dear reader,\nthis is a letter.\n");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^cellwarden: standard input: not a CAN log[^\n]*\n$/);
});

test("a frame from a live pipe is printed before the next one comes", async () => {
  const child = spawn(NODE, [PROGRAM, "can", "decode", "-", "--json"]);
  onTestFinished(() => child.kill());
  for (const id of [0x123, 0x124]) {
    child.stdin.write(`(1.000000) can0 ${id.toString(16)}#11\n`);
    expect(JSON.parse((await once(child.stdout, "data"))[0]).id).toBe(id);
  }
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

describe.skipIf(lacksData())("on the reference data", () => {
  test("a log prints as its expected file", () => {
    const file = dataPath("can/logs/logfile.asc");
    const { stdout } = cellwarden(["can", "decode", file, "--json"]);
    expect(jsonLines(stdout)).toEqual(jsonLines(readFileSync(`${file}.expected.jsonl`, "utf8")));
  });

  test.each(["signed", "floating_point", "foobar", "multiplex_choices"])("signals print as in %s", (name) => {
    const vectors = jsonLines(readFileSync(dataPath(`can/dbc/${name}.expected.jsonl`), "utf8"));
    const log = vectors.map(({ id, extended, data }) => {
      const frame = { timeS: 0, id, extended, fd: data.length > 16, data: Buffer.from(data, "hex") };
      return `${formatCandump(frame, "can0")}\n`;
    });
    const { stdout } = decode(log.join(""), "--dbc", dataPath(`can/dbc/${name}.dbc`), "--json");
    expect(jsonLines(stdout).map(({ t, fd, remote, error, ...rest }) => rest)).toEqual(vectors);
  });
});
