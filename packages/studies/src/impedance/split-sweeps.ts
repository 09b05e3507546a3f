import { MIN_SPECTRUM_POINTS, type SpectrumPoint } from "@cellwarden/battery/impedance";
import { at, median } from "@cellwarden/battery/numeric";

export interface Spectrum {
  /** The file's own number for it, or else its place in the file, from 1. */
  readonly id: number;
  readonly line: number;
  readonly points: readonly SpectrumPoint[];
}

export interface SpectrumRow {
  /** The file's number for the row's spectrum or cycle. */
  readonly id: number;
  readonly line: number;
  readonly point: SpectrumPoint;
}

/** Rows part by their numbers, and again where the frequency starts anew, since a cycle may hold several sweeps. */
export function splitSweeps(rows: readonly SpectrumRow[]): Spectrum[] {
  const numbered = groups(
    rows,
    rows.map(({ id }) => id),
  );
  const sweeps = numbered.flatMap((group) =>
    groups(group, sweepNumbers(group.map(({ point }) => point.frequencyHz))),
  );
  return sweeps
    .sort((one, other) => at(one, 0).line - at(other, 0).line)
    .map((sweep, index) => ({
      id: sweeps.length === numbered.length ? at(sweep, 0).id : index + 1,
      line: at(sweep, 0).line,
      points: sweep.map(({ point }) => point),
    }));
}

function groups(rows: readonly SpectrumRow[], keys: readonly number[]): SpectrumRow[][] {
  const byKey = new Map<number, SpectrumRow[]>(keys.map((key) => [key, []]));
  for (const [index, row] of rows.entries()) byKey.get(at(keys, index))?.push(row);
  return [...byKey.values()];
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
