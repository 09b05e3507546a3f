import { expect, test } from "vitest";
import { formatRow } from "./csv.ts";
import { unixTime, wholeSeconds } from "./time-option.ts";

test.each([
  ["=cmd()", "'=cmd()"],
  ["+1", "'+1"],
  ["-A1", "'-A1"],
  ["@SUM(1)", "'@SUM(1)"],
  ["\t=cmd()", "' =cmd()"],
  ["a;=cmd()", `"a;'=cmd()"`],
  ['say "a", b\nc', '"say ""a"", b\nc"'],
  ["\x1b[2Jcell-full", " [2Jcell-full"],
  ["<img src=x>", "<img src=x>"],
])("the text %j stays text", (text, field) => {
  expect(formatRow([text])).toBe(`${field}\n`);
});

test("a negative number stays a number, and an unknown one is empty", () => {
  expect(formatRow([-1.5, 0, undefined, Number.NaN, Number.NEGATIVE_INFINITY])).toBe("-1.5,0,,,\n");
});

test("times are in UTC unless they say otherwise", () => {
  const times = ["2030-01-01", "2030-01-01 00:00", "2030-01-01T02:00:00+02:00", "1893456000"];
  expect(times.map(unixTime)).toEqual(times.map(() => 1_893_456_000));
  expect(unixTime("1d") - unixTime("2d")).toBeCloseTo(86_400, -2);
  for (const bad of ["2030-02-30", "2030", "yesterday", "", "2030-01-01T25:00"])
    expect(() => unixTime(bad)).toThrow();
});

test("a step is whole seconds", () => {
  expect(["10", "1.5m", "1d"].map(wholeSeconds)).toEqual([10, 90, 86_400]);
  for (const bad of ["0", "0.5s", "-1", "x"]) expect(() => wholeSeconds(bad)).toThrow();
});
