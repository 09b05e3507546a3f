import { at, clamp } from "../../numeric/index.ts";
import type { Complex } from "../complex.ts";
import { LeastSquares } from "../least-squares.ts";

/** One channel of a capture. */
export interface Series {
  /** Zero in the middle, where an error in a frequency does not move its phase. */
  readonly timeS: Float64Array;
  readonly durationS: number;
  readonly values: Float64Array;
}

/** Tones at whole multiples of one frequency. */
export interface Source {
  readonly kind: "excitation" | "mains" | "stray";
  readonly frequencyHz: number;
  readonly orders: readonly number[];
  /** Whether the fit may move the frequency. */
  readonly tracked: boolean;
}

export interface ToneModel {
  /** The excitation comes first. */
  readonly sources: readonly Source[];
  readonly driftDegree: number;
}

export interface ToneFit extends ToneModel {
  /** By source, then by order. */
  readonly phasors: readonly (readonly Complex[])[];
  readonly residual: Float64Array;
  /** The variance of each part of the excitation's phasor, for white noise of variance 1. */
  readonly noiseGain: number;
  /** The count of values worked through, as a measure of cost that needs no clock. */
  readonly work: number;
}

interface Wave {
  readonly cosine: Float64Array;
  readonly sine: Float64Array;
}

const MAX_ITERATIONS = 7;
// Steps are in cycles over the capture, of a source's highest tone.
const MAX_STEP_CYCLES = 0.3;
const SETTLED_CYCLES = 2e-3;

/**
 * Fits drift and tones by least squares, and the tracked frequencies by Gauss-Newton steps. The `ignored`
 * samples take no part, but get a residual like the others.
 */
export function fitTones(series: Series, model: ToneModel, ignored: readonly number[] = []): ToneFit {
  const drift = driftColumns(series, model.driftDegree);
  const target = without(ignored, series.values);
  let { sources } = model;
  let phasors: Complex[][] | undefined;
  for (let iteration = 0; ; iteration++) {
    const waves = sources.map((source) =>
      source.orders.map((order) => waveOf(series, order * source.frequencyHz)),
    );
    const columns = [...waves.flat().flatMap(({ cosine, sine }) => [cosine, sine]), ...drift];
    const slopeAt = new Map<number, number>();
    for (const [index, source] of sources.entries()) {
      if (!phasors || !source.tracked) continue;
      slopeAt.set(index, columns.length);
      columns.push(frequencySlope(series, source, at(waves, index), at(phasors, index)));
    }
    const solver = new LeastSquares(columns.map((column) => without(ignored, column)));
    const weights = solver.solve(target);
    let settled = phasors !== undefined || !sources.some((source) => source.tracked);
    let next = 0;
    phasors = sources.map(({ orders }) =>
      orders.map(() => ({ re: at(weights, next++), im: -at(weights, next++) })),
    );
    sources = sources.map((source, index) => {
      const column = slopeAt.get(index);
      if (column === undefined) return source;
      const cyclesPerHz = series.durationS * Math.max(...source.orders);
      const stepCycles = clamp(at(weights, column) * cyclesPerHz, -MAX_STEP_CYCLES, MAX_STEP_CYCLES);
      if (Math.abs(stepCycles) > SETTLED_CYCLES) settled = false;
      return { ...source, frequencyHz: source.frequencyHz + stepCycles / cyclesPerHz };
    });
    if (!settled && iteration < MAX_ITERATIONS) continue;
    const residual = weightedSum(columns, weights).map((fitted, index) => at(series.values, index) - fitted);
    const noiseGain = Math.max(solver.variance(0), solver.variance(1));
    const work = (iteration + 1) * columns.length * target.length;
    return { sources, driftDegree: model.driftDegree, phasors, residual, noiseGain, work };
  }
}

export function excitationOf(fit: ToneFit): Complex {
  return at(at(fit.phasors, 0), 0);
}

export function frequenciesOf({ sources }: ToneModel): number[] {
  return sources.flatMap((source) => source.orders.map((order) => order * source.frequencyHz));
}

function waveOf({ timeS }: Series, frequencyHz: number): Wave {
  const cosine = new Float64Array(timeS.length);
  const sine = new Float64Array(timeS.length);
  for (let index = 0; index < timeS.length; index++) {
    const angle = 2 * Math.PI * frequencyHz * (timeS[index] as number);
    cosine[index] = Math.cos(angle);
    sine[index] = Math.sin(angle);
  }
  return { cosine, sine };
}

/** Chebyshev polynomials, which stay distinct from each other where plain powers would not. */
function driftColumns({ timeS, durationS }: Series, degree: number): Float64Array[] {
  const position = timeS.map((time) => (2 * time) / durationS);
  const columns = [new Float64Array(timeS.length).fill(1), position];
  while (columns.length <= degree) {
    const [older, newer] = columns.slice(-2) as [Float64Array, Float64Array];
    columns.push(position.map((x, index) => 2 * x * (newer[index] as number) - (older[index] as number)));
  }
  return columns;
}

/** How a source's waveform changes with its frequency. */
function frequencySlope(series: Series, source: Source, waves: Wave[], phasors: Complex[]): Float64Array {
  const slope = weightedSum(
    waves.flatMap(({ cosine, sine }) => [cosine, sine]),
    phasors.flatMap(({ re, im }, tone) => [-im * at(source.orders, tone), -re * at(source.orders, tone)]),
  );
  return slope.map((value, index) => value * 2 * Math.PI * (series.timeS[index] as number));
}

function weightedSum(columns: Float64Array[], weights: ArrayLike<number>): Float64Array {
  const total = new Float64Array(at(columns, 0).length);
  for (const [position, column] of columns.entries()) {
    const weight = at(weights, position);
    for (let index = 0; index < total.length; index++)
      total[index] = (total[index] as number) + weight * (column[index] as number);
  }
  return total;
}

function without(ignored: readonly number[], values: Float64Array): Float64Array {
  if (ignored.length === 0) return values;
  const kept = values.slice();
  for (const index of ignored) kept[index] = 0;
  return kept;
}
