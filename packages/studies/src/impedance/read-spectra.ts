import { MIN_SPECTRUM_POINTS, type SpectrumPoint } from "@cellwarden/battery/impedance";
import { at, median } from "@cellwarden/battery/numeric";
import { InputError, locate, readText } from "@cellwarden/input";
import { parseTable } from "@cellwarden/input/table";
import { completeRows } from "./complete-rows.ts";

export interface SpectrumColumns {
  readonly frequencyColumn?: string;
  readonly realColumn?: string;
  readonly imaginaryColumn?: string;
}

export interface Spectrum {
  /** The file's own number for it, or else its place in the file, from 1. */
  readonly id: number;
  readonly line: number;
  readonly points: readonly SpectrumPoint[];
}

const MAX_BYTES = 2 ** 24;
const MAX_POINTS = 100_000;
const MAX_POINTS_A_SPECTRUM = 5000;
// Digatron testers write Zreal1 and Zimg1 in milliohm without saying so.
const REAL = [
  "z real",
  "z re",
  "z'",
  "re(z)",
  "real(z)",
  "zreal1 (mΩ)",
  "zr",
  "real",
  "real part",
  "re",
].concat(["real impedance", "impedance real", "z prime", "z'(a)", "resistance", "rs", "r"]);
const IMAGINARY = [
  "z imag",
  "z im",
  "z img",
  "z imaginary",
  "z''",
  "im(z)",
  "imag(z)",
  "zimg1 (mΩ)",
  "zi",
  "imag",
]
  .concat([
    "imaginary",
    "imaginary part",
    "im",
    "imaginary impedance",
    "impedance imag",
    "impedance imaginary",
  ])
  .concat(["z double prime", "z''(b)", "reactance", "xs", "x"]);
const NEGATED = ["neg", "minus", "negative"].flatMap((word) => IMAGINARY.map((name) => `${word} ${name}`));

/** Reads every spectrum of a file, from real and imaginary parts or from magnitude and phase. */
export function readSpectra(
  file: string,
  chosen: SpectrumColumns,
): { spectra: Spectrum[]; warnings: string[] } {
  const table = parseTable(
    readText(file, MAX_BYTES),
    file,
    {
      frequency: {
        names: ["frequency", "act freq", "freq", "f"],
        unit: "Hz",
        override: chosen.frequencyColumn,
        flag: "--frequency-column",
      },
      real: { names: REAL, unit: "ohm", optional: true, override: chosen.realColumn, flag: "--real-column" },
      imaginary: {
        names: IMAGINARY,
        unit: "ohm",
        optional: true,
        override: chosen.imaginaryColumn,
        flag: "--imaginary-column",
      },
      negated: { names: NEGATED, unit: "ohm", optional: true },
      magnitude: {
        names: [
          "|z|",
          "z mod",
          "z mag",
          "z abs",
          "mod(z)",
          "abs(z)",
          "magnitude",
          "modulus",
          "impedance",
          "z",
        ],
        unit: "ohm",
        optional: true,
      },
      phase: {
        names: ["phase", "phase(z)", "z phase", "z phz", "phase angle", "angle", "theta", "phi"],
        unit: "deg",
        optional: true,
      },
      id: { names: ["spectrum", "sweep", "cycle number"], optional: true },
    },
    { withoutHeadings: ["frequency", "real", "imaginary"] },
  );
  const { frequency, negated, magnitude, phase, id } = table.columns;
  let [real, imaginary] = [table.columns.real, table.columns.imaginary ?? negated?.map((value) => -value)];
  if (!real || !imaginary) {
    if (!magnitude || !phase) {
      throw new InputError(
        'no columns "z_real_ohm" and "z_imag_ohm", nor "magnitude_ohm" and "phase_deg"; ' +
          "name them so, or choose them with --real-column and --imaginary-column",
        { file, line: Math.max(1, at(table.lines, 0) - 1) },
      );
    }
    real = magnitude.map((size, row) => size * Math.cos((at(phase, row) * Math.PI) / 180));
    imaginary = magnitude.map((size, row) => size * Math.sin((at(phase, row) * Math.PI) / 180));
  }
  if (frequency.length > MAX_POINTS)
    throw new InputError(`more than the limit of ${MAX_POINTS} points`, { file });

  const { rows, warnings } = completeRows(file, table, [frequency, real, imaginary]);
  const spectra = new Map<number, Spectrum & { points: SpectrumPoint[] }>();
  const sweeps = sweepNumbers(rows.map((row) => at(frequency, row)));
  let key = 1;
  for (const [index, row] of rows.entries()) {
    const line = at(table.lines, row);
    const point = {
      frequencyHz: at(frequency, row),
      resistanceOhm: at(real, row),
      reactanceOhm: at(imaginary, row),
    };
    // Testers log the rests between sweeps as rows of zeros.
    if (Object.values(point).every((value) => value === 0)) continue;
    checkPoint(point, { file, line });
    if (!Number.isNaN(id?.[row])) key = id?.[row] ?? at(sweeps, index);
    const spectrum = spectra.get(key) ?? { id: key, line, points: [] };
    spectra.set(key, spectrum);
    if (spectrum.points.push(point) > MAX_POINTS_A_SPECTRUM)
      throw new InputError(`more than the limit of ${MAX_POINTS_A_SPECTRUM} points in a spectrum`, {
        file,
        line,
      });
  }
  return { spectra: usable([...spectra.values()], file, warnings), warnings };
}

function checkPoint(point: SpectrumPoint, place: { file: string; line: number }): void {
  const sizeOhm = Math.hypot(point.resistanceOhm, point.reactanceOhm);
  if (!(point.frequencyHz >= 1e-9 && point.frequencyHz <= 1e12))
    throw new InputError(`a frequency of ${point.frequencyHz} Hz is not between 1 nHz and 1 THz`, place);
  if (!(sizeOhm >= 1e-12 && sizeOhm <= 1e12))
    throw new InputError(`an impedance of ${sizeOhm} Ω is not between 1 pΩ and 1 TΩ`, place);
}

/** A new sweep starts where the frequency jumps back. Rows in no order are one spectrum. */
function sweepNumbers(frequenciesHz: readonly number[]): number[] {
  const steps = frequenciesHz.map((hz, index) => Math.log10(hz / (frequenciesHz[index - 1] ?? hz)) || 0);
  const direction = Math.sign(median(steps));
  const isRestart = (step: number): boolean => -direction * step > 0.9;
  const backwards = steps.filter((step) => direction * step < 0).length;
  const isOrdered = backwards < steps.length / (MIN_SPECTRUM_POINTS + 1);
  let sweep = 1;
  return steps.map((step) => (isOrdered && isRestart(step) ? ++sweep : sweep));
}

function usable(spectra: readonly Spectrum[], file: string, warnings: string[]): Spectrum[] {
  const needed = `a fit needs at least ${MIN_SPECTRUM_POINTS} frequencies`;
  const isLong = ({ points }: Spectrum): boolean =>
    new Set(points.map(({ frequencyHz }) => frequencyHz)).size >= MIN_SPECTRUM_POINTS;
  if (!spectra.some(isLong)) throw new InputError(needed, { file, line: spectra[0]?.line });
  for (const { id, line } of spectra.filter((spectrum) => !isLong(spectrum)))
    warnings.push(locate(`spectrum ${id} is left out: ${needed}`, { file, line }));
  return spectra.filter(isLong);
}
