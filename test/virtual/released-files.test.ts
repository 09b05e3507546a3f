import { describe, expect, test } from "vitest";
import { opened } from "../released/opened.ts";
import { RELEASES } from "../released/releases.ts";

describe.each(RELEASES)("the files of %s", (release) => {
  test.each([
    ["init-control.yaml", "init-control, 16 lfp cells of 100 Ah, in control mode"],
    ["init-leaf.yaml", "init-leaf, 96 nmc cells of 176 Ah, in monitor mode"],
  ])("%s, which init wrote, describes the same pack", async (file, pack) => {
    const { stdout } = await opened(release).run(`doctor ${file} --interface absent0 --json`);
    expect(JSON.parse(stdout).checks).toContainEqual(
      expect.objectContaining({ area: "file", result: "ok", found: expect.stringContaining(pack) }),
    );
  });

  test("a pack file with a fleet's keys is accepted", async () => {
    const { status, stderr } = await opened(release).run("diagnoses fleet.yaml");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });

  test("a profile reads the same values from a log", async () => {
    expect(await opened(release).json("replay drive.log --pack watched.yaml")).toMatchObject({
      frames: 30,
      voltageV: { min: 45.6, max: 45.6 },
      currentA: { min: -12.5, max: -12.5 },
      temperatureC: { last: 25 },
      crcErrors: 0,
      counterErrors: 0,
      faults: [],
    });
  });

  test("a fitted model knows when its cell is half full", async () => {
    const csv = await opened(release).text("soc estimate cell.csv --model model.json");
    expect(Number(/^3480(?:\.0+)?,([\d.]+)/m.exec(csv)?.[1])).toBeCloseTo(50, 0);
  });

  test("a scenario passes", async () => {
    expect(await opened(release).json("simulate scenario.yaml")).toMatchObject([
      { name: "connector-pulled-under-load", passed: true, failures: [] },
    ]);
  });

  test("an exported black box replays to its fault", async () => {
    const { faults } = await opened(release).json("replay box.log.gz --pack box.log.pack.yaml");
    expect(faults).toContainEqual(
      expect.objectContaining({ code: "cell-overvoltage", severity: "critical" }),
    );
  });
});
