import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { exampleKeys } from "../support/example-keys.ts";
import { Live, until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";

async function demo(packIn) {
  const folder = scratchFolder();
  const live = new Live();
  onTestFinished(() => live.end());
  const dataDir = join(folder, "data");
  await live.cellwarden(["demo", packIn(folder), "--data-dir", dataDir, "--grpc-port", "0"]);
  return (...args) => cellwarden([...args, "--data-dir", dataDir]);
}

describe.skipIf(lacksPrograms("nats-server"))("a live string", () => {
  test("`demo ups` shows a sweep under way", async () => {
    const run = await demo(() => "ups");
    await until(() => /sweep under way: measuring cell [1-9]/.test(run("status").stdout));
    expect(run("impedance", "cells", "--cell", "0").stdout).toMatch(/^0 +\d{3}\.\d µΩ +\d+ %/m);
  });

  test("takes commands, and hands its spectra to the circuit fit", async () => {
    const run = await demo((folder) => {
      const source = exampleKeys("ups", {
        cells: { inSeries: 1 },
        impedance: { spectrumHz: [430, 85, 27, 8] },
      });
      writeFileSync(join(folder, "pack.yaml"), JSON.stringify(source));
      return join(folder, "pack.yaml");
    });
    const input = await until(() => run("impedance", "spectra").stdout);
    const { spectra } = JSON.parse(cellwarden(["impedance", "fit", "-", "--json"], { input }).stdout);
    expect(spectra).toMatchObject([
      { spectrum: 0, points: 5, seriesResistanceOhm: expect.closeTo(0.0003, 4) },
    ]);

    expect(run("impedance", "sweep")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("every cell"),
    });
    expect(run("impedance", "baseline").status).toBe(2);
    expect(run("impedance", "baseline", "--cell", "0", "--ohm", "0.00025").status).toBe(0);
    await until(
      () => JSON.parse(run("impedance", "cells", "--json").stdout).cells[0].baselineOhm === 0.00025,
    );
  });
});
