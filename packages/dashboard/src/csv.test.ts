import { expect, it } from "vitest";
import { toCsv } from "./csv.ts";

const rowFor = (name: string) =>
  toCsv({ id: "a", name, site: "" }, [{ current_a: -3.5, soc: undefined }]).split("\r\n");

it("leaves numbers as they are, and what is not known empty", () => {
  expect(rowFor("Süd")).toEqual(["pack,name,site,current_a,soc", "a,Süd,,-3.5,", ""]);
});

it.each([
  ["=cmd()", "'=cmd()"],
  ["+1", "'+1"],
  ["-1", "'-1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ["\t=1", "' =1"],
  ["a;=1", `"a;'=1"`],
  ['a,"b"\n=c', '"a,""b"" =c"'],
])("keeps the name %j as text", (name, field) => {
  expect(rowFor(name)[1]).toBe(`a,${field},,-3.5,`);
});
