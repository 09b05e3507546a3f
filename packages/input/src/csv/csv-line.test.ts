import { expect, test } from "vitest";
import { csvLine } from "./index.ts";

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
  expect(csvLine([text])).toBe(field);
});

test("a negative number stays a number, and an unknown one is empty", () => {
  expect(csvLine([-1.5, 0, undefined, Number.NaN, Number.NEGATIVE_INFINITY])).toBe("-1.5,0,,,");
});
