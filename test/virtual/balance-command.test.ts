import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";

const PAPER = ["--volts", "4.8,3.2,1.6,1.0", "--capacitance-f", "0.02"];
const simulate = (...args: string[]) => cellwarden(["balance", "simulate", ...args]);

describe("balance simulate on capacitors", () => {
  it("shows the paper's experiment with what was assumed, and draws it", () => {
    const plot = join(scratchFolder(), "run.svg");
    const { status, stdout } = simulate(...PAPER, "--plot", plot);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Level after +10\d ms/);
    expect(stdout).toMatch(/Mean secondary current +1\.\d+ A .*about 1 A/);
    expect(stdout).toContain("turns ratio 3 : 1, magnetising 72 µH");
    expect(stdout).toContain("would leave discontinuous conduction");
    expect(readFileSync(plot, "utf8").match(/Cell \d/g)).toEqual(["Cell 0", "Cell 1", "Cell 2", "Cell 3"]);
  });

  it("ends at 3.035 V without losses", () => {
    const result = JSON.parse(simulate(...PAPER, "--lossless", "--json").stdout);
    expect(result.finalVoltagesV).toHaveLength(4);
    for (const voltageV of result.finalVoltagesV) expect(Math.abs(voltageV - 3.035)).toBeLessThan(0.001);
    expect(result.energyLostJ).toBe(0);
  });

  it.for(["3.3", "0,0"])("has nothing to do for %s", (volts) => {
    const { status, stdout } = simulate("--volts", volts, "--capacitance-f", "1", "--json");
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ timeS: 0, energyLostJ: 0 });
  });

  it("fails when the converter cannot level the stack", () => {
    const { status, stderr } = simulate(...PAPER, "--turns-ratio", "9");
    expect([status, stderr]).toEqual([1, expect.stringContaining("turns ratio is too high")]);
  });

  it.for([
    [["--volts", "4,,3"], "Expected a number"],
    [["--capacitance-f", "1,2"], "one for each of the 4 cells"],
    [["--module-cells", "3"], "do not divide"],
    [["--capacitance-f", "3000", "--model", "switching"], "--model averaged"],
  ] as const)("refuses %j", ([args, cause]) => {
    const { status, stderr } = simulate(...PAPER, ...args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

describe("balance simulate on a pack", () => {
  it("compares the topologies, each with its energy accounted for", () => {
    const result = JSON.parse(simulate("ev", "--json").stdout);
    const [flyback, shunt, capacitor] = result.topologies;
    expect(result).toMatchObject({ topology: "flyback", timeS: flyback.timeS });
    for (const run of result.topologies) {
      expect(run.finalSpreadV).toBeLessThanOrEqual(0.006);
      expect(run.usableRegainedAh).toBeGreaterThan(9);
      expect((run.startEnergyJ - run.finalEnergyJ) / run.energyLostJ).toBeCloseTo(1, 2);
    }
    expect(flyback.timeS < shunt.timeS && shunt.timeS < capacitor.timeS).toBe(true);
    expect(flyback.energyLostJ).toBeLessThan(shunt.energyLostJ / 5);
  });

  it.for([
    [["ess", "--volts", "3.3,3.4"], "the pack has 16 cells"],
    [["ess", "--duty", "0.2"], "--duty does not apply to a pack"],
  ] as const)("refuses %j", ([args, cause]) => {
    const { status, stderr } = simulate(...args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});
