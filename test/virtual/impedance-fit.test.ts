import { readFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "@cellwarden/battery/numeric";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const json = (...args) => JSON.parse(cellwarden(["impedance", ...args, "--json"]).stdout);

test("fits a spectrum whose imaginary part is silently negated, and plots it", () => {
  const rows = Array.from({ length: 30 }, (_, step) => {
    const hz = 3000 / 10 ** (step / 6);
    const turn = 2 * Math.PI * hz * 0.01;
    return [
      hz,
      0.02 + 0.01 / (1 + turn ** 2),
      (0.01 * turn) / (1 + turn ** 2) - 2 * Math.PI * hz * 2e-7,
    ].join(",");
  });
  const plot = join(scratchFolder(), "nyquist.svg");
  const input = `frequency_hz,z_real_ohm,z_imag_ohm\n${rows.join("\n")}`;
  const { stdout, stderr } = cellwarden(["impedance", "fit", "-", "--plot", plot], { input });
  expect(stdout).toMatch(
    /Series resistance +20.00 mΩ\n +Inductance +200.0 nH\n +Arc 1 +10.00 mΩ, τ = 10.0 ms, n = 1.00\n +Diffusion +none/,
  );
  expect(stderr).toContain("sign was reversed");
  expect(readFileSync(plot, "utf8")).toMatch(/^<svg.*−Im Z \(mΩ\)/s);
});

describe.skipIf(lacksData())("on measured cells", () => {
  test("the Panasonic spectra fit with a median relative residual of at most 2 %", () => {
    const files = ["25c", "10c", "0c", "m10c", "m20c"].map((name) =>
      json("fit", dataPath(`cells/panasonic-18650pf/eis_${name}.csv`)),
    );
    const residuals = files.flatMap(({ spectra }) =>
      spectra.map((spectrum) => spectrum.medianRelativeResidual),
    );
    expect(residuals).toHaveLength(57);
    expect(median(residuals)).toBeLessThanOrEqual(0.02);
    for (const file of files) expect(file.medianRelativeResidual).toBeLessThanOrEqual(0.02);
  });

  test("a tester's own export reads in ohms", () => {
    const [fit] = json("fit", dataPath("cells/raw-exports/digatron_panasonic_eis_25c.csv")).spectra;
    expect(fit).toMatchObject({ points: 54, seriesResistanceOhm: expect.closeTo(0.021, 3) });
  });

  test("health calibrated on one NASA cell has the documented error on the other", () => {
    const [first, second] = ["b0005", "b0006"].map((name) =>
      dataPath(`cells/nasa-ageing/${name}_per_cycle.csv`),
    );
    const { capacityLossPerRise, cells } = json("calibrate", first, "--test", second);
    expect(capacityLossPerRise).toBeCloseTo(0.85, 2);
    expect(cells[1]).toMatchObject({
      role: "test",
      rmsPoints: expect.closeTo(14.0, 1),
      worstPoints: expect.closeTo(24.8, 1),
    });
  });
});
