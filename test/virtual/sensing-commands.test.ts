import { describe, expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";

describe("hv budget", () => {
  const PAPER =
    "--isolation-ohm 10e6 --sense-ohm 40e3 --tolerance-percent 0.5 --tempco-ppm 50 --temperature-c 105 --voltage-v 450";
  const budget = (more: string) => cellwarden(`hv budget ${PAPER} ${more}`.trim().split(" "));

  it("gives the worst case and the allowed power of the paper's design", () => {
    const { status, stdout } = budget("--json");
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      worstCaseErrorPercent: expect.closeTo(1.81, 2),
      lowErrorPercent: expect.closeTo(-1.78, 2),
      nominalOutputV: expect.closeTo(4.77, 2),
      allowedPowerW: expect.closeTo(0.0375, 6),
    });
  });

  it("fails a chain of one resistor, which takes the whole pack when the other pole leaks", () => {
    const { status, stdout, stderr } = budget("--resistors 1");
    expect(status).toBe(1);
    expect(stdout).toMatch(/isolation resistor voltage +448.2 V +250 V +TOO HIGH/);
    expect(stderr).toContain("isolation resistor voltage");
  });

  it("shows that the divider reads low without a follower", () => {
    expect(JSON.parse(budget("--load-ohm 5e3 --json").stdout).loadingErrorPercent).toBeCloseTo(-88.85, 1);
  });
});

describe("ntc convert", () => {
  const convert = (input: string, ohm: number) =>
    cellwarden(["ntc", "convert", "--table", "-", "--resistance-ohm", String(ohm), "--json"], { input });
  const TABLE =
    "Part 10K\nTemp. (°C);Rmin (kΩ);Rnom (kΩ);Rmax (kΩ)\n50;4;4,1;4,2\n25;9,9;10;10,1\n0;28;28,7;29\n";

  it.each([
    [4100, 50],
    [16_000, 13.324],
  ])("reads %d Ω from a maker's nominal column", (ohm, temperatureC) => {
    expect(JSON.parse(convert(TABLE, ohm).stdout).temperatureC).toBeCloseTo(temperatureC, 1);
  });

  it.each([
    [TABLE, 4099, "outside the table, which runs from 28700 Ω at 0 °C to 4100 Ω at 50 °C"],
    ["0,100\n10,200\n", 150, "-:2: 200 Ω at 10 °C is not below 100 Ω at 0 °C on line 1"],
    ["T,R\n0,100\n0,90\n", 95, "-:3: line 2 gives another resistance"],
  ])("refuses what it cannot answer (%#)", (table, ohm, message) => {
    expect(convert(table, ohm)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});
