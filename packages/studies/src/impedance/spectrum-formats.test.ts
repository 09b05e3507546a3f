import { writeFileSync } from "node:fs";
import { Random } from "@cellwarden/battery/numeric";
import { InputError } from "@cellwarden/input";
import { expect, test } from "vitest";
import { saved } from "../../../../test/support/cycler-exports.ts";
import { readSpectra } from "./read-spectra.ts";

const FREQUENCIES = [1000, 100, 10, 1, 0.1, 0.01];
const sweep = (row: string) => FREQUENCIES.map((hz) => `${row.replace("F", String(hz))}\n`).join("");
const ZVIEW = "Freq(Hz)\tAmpl\tBias\tTime(Sec)\tZ'(a)\tZ''(b)\tGD";
const QUOTED = `"  Freq (Hz)    Ampl     Bias   Time(Sec)   Z'(a)    Z''(b)    GD"`;
const gamry = (tail: string) =>
  `EXPLAIN\nTAG\tEISPOT\nOCVCURVE\tTABLE\t600\n\tPt\tT\tVf\n\t#\ts\tV\n${"\t0\t1\t3.7\n".repeat(600)}ZCURVE\tTABLE\n\tPt\tFreq\tZreal\tZimag\n\t#\tHz\tohm\tohm\n${sweep("\t0\tF\t0.004\t-0.003")}${tail}`;
const ABORTED = gamry(
  "EXPERIMENTABORTED\tTOGGLE\tT\tExperiment Aborted\nFRACURVE\tTABLE\t1\n\tPt\tT\tV\tI\n\t0\t1\t2\t3\n",
);

const EXPORTS = [
  [
    "ZView or ZPlot",
    `ZPLOT2 ASCII\n  Data Points: 6\n  ${ZVIEW}\nEnd Comments\n${sweep("F\t0.01\t0\t2\t0.004\t-0.003\t0")}`,
  ],
  [
    "ZView or ZPlot",
    `"ZPlotW Data File: Version 3"\n"Frequency"\n6\n${QUOTED}\n${sweep("F, 0.01, 0, 2, 4E-03, -3E-03, 0")}`,
  ],
  [
    "ZView or ZPlot",
    `"Z60W Data File: Version 1"\n""\n0,2,0,1\n6\n${QUOTED}\n${sweep("F,0,0,0,0.004,-0.003,0")}`,
  ],
  ["Gamry", gamry("").replaceAll(".", ",")],
  ["Gamry", ABORTED],
  ["Gamry", ABORTED.replace(/.+/g, '"$&"')],
  [
    "Autolab",
    `Index;Frequency (Hz);Z' (Ω);-Z'' (Ω);Z (Ω);-Phase (°)\n${sweep("1;F;0.004;0.003;0.005;36.9")}`,
  ],
  [
    "Autolab",
    `Index\tFrequency (Hz)\tZ' (O)\t-Z'' (O)\tZ (O)\t-Phase (°)\n${sweep("1\tF\t0.004\t0.003\t0.005\t36.9")}`,
  ],
  [
    "BioLogic",
    `EC-Lab ASCII FILE\nNb header lines : 3\nfreq/Hz\tRe(Z)/Ohm\t-Im(Z)/Ohm\n${sweep("F\t0.004\t0.003")}`,
  ],
  ["Digatron", `Step;Zreal1;Zimg1;ActFreq\n${sweep("1;4;-3;F")}`],
];

test.each(EXPORTS)("reads a spectrum from %s (%#)", (maker, text) => {
  const { spectra, summary } = readSpectra(saved(text), {});
  expect(spectra.map(({ points }) => points)).toEqual([
    FREQUENCIES.map((frequencyHz) => ({ frequencyHz, resistanceOhm: 0.004, reactanceOhm: -0.003 })),
  ]);
  expect(summary).toContain(`read as ${maker}:`);
});

test("says that a sweep was aborted, and keeps the file's line numbers", () => {
  const { spectra, warnings } = readSpectra(saved(ABORTED), {});
  expect([spectra[0].line, warnings]).toEqual([609, [expect.stringContaining("aborted")]]);
});

test.each([
  ["share a cycle", [0, 0, 1], [1, 2, 3]],
  ["have a cycle each", [0, 4, 7], [0, 4, 7]],
])("sweeps that %s stay apart", (_, cycles, ids) => {
  const sweeps = cycles.map((cycle, index) => `0,0,0,${cycle}\n${sweep(`F,${index + 1},1,${cycle}`)}`);
  const { spectra } = readSpectra(saved(`freq/Hz,Re(Z)/Ohm,-Im(Z)/Ohm,cycle number\n${sweeps.join("")}`), {});
  expect(spectra.map(({ id, points }) => [id, points.length, points[5].resistanceOhm])).toEqual(
    ids.map((id, index) => [id, 6, index + 1]),
  );
});

test("a damaged export gives finite points or an input error", () => {
  const [random, file] = [new Random(21), saved("")];
  const below = (limit: number) => Math.floor(random.uniform(0, limit));
  const pieces = [...'",;\t\n .-e(0', "", "1e300"];
  let sound = 0;
  for (let round = 0; round < 270; round++) {
    const text = [...EXPORTS[round % EXPORTS.length][1]];
    for (let edit = 0; edit < 2; edit++)
      text[text.length - 1 - below(Math.min(300, text.length))] = pieces[below(pieces.length)];
    writeFileSync(file, text.join(""));
    let values: number[];
    try {
      values = readSpectra(file, {}).spectra.flatMap(({ points }) => points.flatMap(Object.values));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      continue;
    }
    expect(values.every(Number.isFinite)).toBe(true);
    sound++;
  }
  expect(sound).toBeGreaterThan(20);
});
