import { describe, expect, test } from "vitest";
import { opened, releasedSurface } from "../released/opened.ts";
import { RELEASES } from "../released/releases.ts";
import { commandSurface } from "../released/surface/commands.ts";
import { contractSurface } from "../released/surface/contracts.ts";
import { outputSurface } from "../released/surface/outputs.ts";
import { Surface } from "../released/surface/surface.ts";

describe.each(RELEASES)("what %s offered is still offered", (release) => {
  test.each([
    ["commands and flags", "commands", commandSurface],
    ["CAN frames, MIB objects, subjects and diagnoses", "contracts", contractSurface],
    ["the JSON and CSV of commands that read files", "outputs", outputSurface],
  ])("%s", async (_, name, surfaceOf) => {
    const today = await surfaceOf(opened(release));
    expect(today.lacking(releasedSurface(release, name))).toEqual([]);
  });
});

describe("comparing surfaces", () => {
  function surfaceOf({ json = { a: 1, b: null, c: [] }, csv = "x,y", volts = 100 }) {
    const surface = new Surface();
    surface.addKeys("status", json);
    surface.addColumns("export", csv);
    surface.measure("register 1", volts);
    return surface;
  }
  const lacking = (changes) => surfaceOf(changes).lacking(Surface.parse(String(surfaceOf({}))));

  test("additions and noise pass", () => {
    expect(lacking({ json: { a: 2, b: { d: 1 }, c: [1], e: 1 }, csv: "x,y,z", volts: 101 })).toEqual([]);
  });

  test.each([
    [{ json: { a: 1, c: [] } }, "status: .b is gone"],
    [{ json: { d: { a: 1 }, b: null, c: [] } }, "status: .a = number is gone"],
    [{ json: { a: "1", b: null, c: [] } }, "status: .a = number is now string"],
    [{ csv: "x,z,y" }, "export: column 2 = y is now z"],
    [{ volts: 1000 }, "register 1 ≈ 100 is now 1000"],
  ])("%j fails", (changes, complaint) => {
    expect(lacking(changes)).toEqual([complaint]);
  });
});
