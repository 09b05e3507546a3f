import { MIN_SPECTRUM_POINTS, type SpectrumPoint } from "@cellwarden/battery/impedance";
import { at } from "@cellwarden/battery/numeric";
import { InputError, locate } from "@cellwarden/input";
import { describeTable, type FoundColumn } from "@cellwarden/input/table";
import { completeRows } from "./complete-rows.ts";
import { readSpectrumTable, type SpectrumColumns } from "./spectrum-columns.ts";
import { type Spectrum, type SpectrumRow, splitSweeps } from "./split-sweeps.ts";

const MAX_POINTS = 100_000;
const MAX_POINTS_A_SPECTRUM = 5000;

/** Reads every spectrum of a file, from real and imaginary parts or from magnitude and phase. */
export function readSpectra(
  path: string,
  chosen: SpectrumColumns,
): { spectra: Spectrum[]; summary: string; warnings: string[] } {
  const table = readSpectrumTable(path, chosen);
  const { file, found } = table;
  const { frequency, negated, magnitude, phase, id } = table.columns;
  let [real, imaginary] = [table.columns.real, table.columns.imaginary ?? negated?.map((value) => -value)];
  let used: Record<string, FoundColumn | undefined> = {
    "real part": found.real,
    "imaginary part": found.imaginary ?? found.negated,
  };
  if (!real || !imaginary) {
    used = { magnitude: found.magnitude, phase: found.phase };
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
  const measured: SpectrumRow[] = [];
  let key = 1;
  for (const row of rows) {
    const line = at(table.lines, row);
    const point = {
      frequencyHz: at(frequency, row),
      resistanceOhm: at(real, row),
      reactanceOhm: at(imaginary, row),
    };
    // Testers log the rests between sweeps as rows of zeros.
    if (Object.values(point).every((value) => value === 0)) continue;
    checkPoint(point, { file, line });
    if (id && !Number.isNaN(id[row])) key = at(id, row);
    measured.push({ id: key, line, point });
  }
  const spectra = splitSweeps(measured);
  const crowded = spectra.find(({ points }) => points.length > MAX_POINTS_A_SPECTRUM);
  if (crowded)
    throw new InputError(`more than the limit of ${MAX_POINTS_A_SPECTRUM} points in a spectrum`, {
      file,
      line: crowded.line,
    });
  return {
    spectra: usable(spectra, file, warnings),
    summary: describeTable({ ...table, found: { frequency: found.frequency, ...used } }),
    warnings,
  };
}

function checkPoint(point: SpectrumPoint, place: { file: string; line: number }): void {
  const sizeOhm = Math.hypot(point.resistanceOhm, point.reactanceOhm);
  if (!(point.frequencyHz >= 1e-9 && point.frequencyHz <= 1e12))
    throw new InputError(`a frequency of ${point.frequencyHz} Hz is not between 1 nHz and 1 THz`, place);
  if (!(sizeOhm >= 1e-12 && sizeOhm <= 1e12))
    throw new InputError(`an impedance of ${sizeOhm} Ω is not between 1 pΩ and 1 TΩ`, place);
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
