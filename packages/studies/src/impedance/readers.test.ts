import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CaptureRefused, fitCircuit, measureImpedance } from "@cellwarden/battery/impedance";
import { Random } from "@cellwarden/battery/numeric";
import { InputError } from "@cellwarden/input";
import { afterAll, expect, test } from "vitest";
import { readCapture } from "./read-capture.ts";
import { readSpectra } from "./read-spectra.ts";

const folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(text) {
  writeFileSync(join(folder, "data.csv"), text);
  return join(folder, "data.csv");
}

const FREQUENCIES = [1000, 100, 10, 1, 0.1, 0.01];
const sweep = (cells) => FREQUENCIES.map((hz) => `${hz}${cells}\n`).join("");

test.each([
  ["frequency_hz,z_real_ohm,z_imag_ohm\n", ",0.004,-0.003"],
  ["", ",0.004,-0.003"],
  ["freq/Hz\tRe(Z)/Ohm\t-Im(Z)/Ohm\n", "\t0.004\t0.003"],
  ["Frequency (Hz),Z' (mΩ),-Z'' (mΩ)\n", ",4,3"],
  ['Frequency,Z\',"Z"""\n', ",0.004,-0.003"],
  ["frequency_hz,z_real_mohm,neg_z_imag_mohm\n", ",4,3"],
  ["Freq,Zreal,Zimag,Zmod,Zphz\n", ",0.004,-0.003,0.005,-36.87"],
  ["frequency_hz,resistance_ohm,reactance_ohm\n", ",0.004,-0.003"],
  ["f,|Z| (Ohm),Phase (deg)\n", ",0.005,-36.8699"],
  ["frequency_hz,z_mag_ohm,z_phase_rad\n", ",0.005,-0.643501"],
])("reads a spectrum headed %j", (heading, cells) => {
  const { spectra } = readSpectra(saved(heading + sweep(cells)), {});
  expect(spectra[0].points[1]).toEqual({
    frequencyHz: 100,
    resistanceOhm: expect.closeTo(0.004, 7),
    reactanceOhm: expect.closeTo(-0.003, 7),
  });
});

test("splits sweeps where the frequency starts again, and warns of one cut short", () => {
  const { spectra, warnings } = readSpectra(
    saved(`f,re,im\n${sweep(",1,-1")}${sweep(",2,-1")}1000,3,-1\n100,3,-1`),
    {},
  );
  expect(spectra.map(({ id, points }) => [id, points.length])).toEqual([
    [1, 6],
    [2, 6],
  ]);
  expect(warnings).toEqual([expect.stringContaining(":14: spectrum 3 is left out")]);
});

test("names the line of an impossible frequency", () => {
  expect(() => readSpectra(saved(`f,re,im\n${sweep(",1,-1")}-5,1,-1`), {})).toThrow(
    /:8: a frequency of -5 Hz/,
  );
});

test("a row without a value stays a gap in time", () => {
  const rows = Array.from({ length: 30 }, (_, row) => `${row / 1000},${row === 15 ? "" : 2},1`);
  const { capture, warnings } = readCapture(saved(`t,v,i\n${rows.join("\n")}`), {});
  expect([...capture.timeS.subarray(13, 17)]).toEqual([0.013, 0.014, 0.016, 0.017]);
  expect(warnings).toEqual([expect.stringContaining(":17: this row lacks a value")]);
});

test("damaged files give numbers or a clear refusal", () => {
  const random = new Random(1);
  const pick = (items) => items[Math.floor(random.uniform(0, items.length))];
  const damaged = (text) => {
    const cells = text.split(/([,\n])/);
    for (let count = 0; count < 2; count++)
      cells[pick([...cells.keys()])] = pick(["", "0", "-1", "1e300", "1e-300", "x", "\n", ",", '"', "NaN"]);
    return saved(cells.join(""));
  };
  const rows = Array.from(
    { length: 60 },
    (_, n) => `${n / 2700},${2 + Math.sin(n * 0.628) / 1e3},${Math.sin(n * 0.628)}`,
  );
  const options = { frequencyHz: 270, method: "tracking", maxUncertainty: 0.05 };
  const jobs = [
    () =>
      measureImpedance(readCapture(damaged(`t,v,i\n${rows.join("\n")}`), {}).capture, options).resistanceOhm,
    () =>
      fitCircuit(readSpectra(damaged(`f,re,im\n${sweep(",1,-1")}`), {}).spectra[0].points)
        .rmsRelativeResidual,
  ];
  for (let round = 0; round < 100; round++) {
    let outcome: unknown;
    try {
      outcome = jobs[round % 2]();
    } catch (error) {
      outcome = error;
    }
    if (!(outcome instanceof InputError || outcome instanceof CaptureRefused))
      expect(outcome).toSatisfy(Number.isFinite);
  }
});
