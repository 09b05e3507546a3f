import { at, clamp } from "../../numeric/index.ts";
import { type Complex, times } from "../complex.ts";
import { dot, LeastSquares } from "../least-squares.ts";
import { arcImpedance, type Circuit, circuitAt, diffusionImpedance, type SpectrumPoint } from "./circuit.ts";

export interface Refined {
  readonly circuit: Circuit;
  /** The root mean square of |model − point| / |point|. */
  readonly rms: number;
}

/** Sizes are fitted as logarithms, which keeps them positive and makes the fit blind to the cell's scale. */
interface Parameter {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const MIN_ARC_EXPONENT = 0.4;
const MIN_DIFFUSION_EXPONENT = 0.2;
/** How far a time constant may lie outside the measured range, as a natural logarithm. */
const TIME_CONSTANT_MARGIN = 2.5;

/**
 * Levenberg-Marquardt with bounds, from one starting circuit. `ml-levenberg-marquardt` is not used because
 * it keeps steps that make the fit worse and cannot stop on convergence, and this runs from many starts.
 */
export function refineCircuit(points: readonly SpectrumPoint[], start: Circuit, maxSteps: number): Refined {
  const parameters = parametersOf(points, start);
  let values = parameters.map(({ value, low, high }) => clamp(value, low, high));
  let circuit = circuitOf(values, start);
  let misfit = misfitOf(points, circuit);
  let damping = 1e-2;
  let slopes: Float64Array[] | undefined;
  for (let step = 0; step < maxSteps && damping < 1e4; step++) {
    // A parameter that presses against its bound is held, or it would spoil the step of all the others.
    slopes ??= slopesOf(points, circuit).map((slope, index) => {
      const { low, high } = at(parameters, index);
      return at(values, index) === (dot(slope, misfit) > 0 ? high : low) ? slope.fill(0) : slope;
    });
    const change = new LeastSquares(slopes, damping).solve(misfit);
    const tried = parameters.map(({ low, high }, index) =>
      clamp(at(values, index) + clamp(at(change, index), -2, 2), low, high),
    );
    const triedCircuit = circuitOf(tried, start);
    const triedMisfit = misfitOf(points, triedCircuit);
    const gain = 1 - dot(triedMisfit, triedMisfit) / dot(misfit, misfit);
    if (!(gain > 0)) {
      damping *= 8;
      continue;
    }
    [values, circuit, misfit, slopes] = [tried, triedCircuit, triedMisfit, undefined];
    damping = Math.max(damping / 5, 1e-12);
    if (gain < 1e-5) break;
  }
  return { circuit, rms: Math.sqrt(dot(misfit, misfit) / points.length) };
}

export function sizeOf(point: SpectrumPoint): number {
  return Math.sqrt(point.resistanceOhm ** 2 + point.reactanceOhm ** 2);
}

function parametersOf(points: readonly SpectrumPoint[], circuit: Circuit): Parameter[] {
  const logOmegas = points.map(({ frequencyHz }) => Math.log(2 * Math.PI * frequencyHz));
  const size = (value: number): Parameter => ({ value: Math.log(value), low: -50, high: 50 });
  const { diffusion } = circuit;
  return [
    size(circuit.seriesResistanceOhm),
    size(circuit.inductanceH),
    ...circuit.arcs.flatMap((arc) => [
      size(arc.resistanceOhm),
      {
        value: Math.log(arc.timeConstantS),
        low: -Math.max(...logOmegas) - TIME_CONSTANT_MARGIN,
        high: -Math.min(...logOmegas) + TIME_CONSTANT_MARGIN,
      },
      { value: arc.exponent, low: MIN_ARC_EXPONENT, high: 1 },
    ]),
    ...(diffusion
      ? [size(diffusion.coefficientOhm), { value: diffusion.exponent, low: MIN_DIFFUSION_EXPONENT, high: 1 }]
      : []),
  ];
}

function circuitOf(values: readonly number[], shape: Circuit): Circuit {
  let index = 0;
  const next = (): number => at(values, index++);
  return {
    seriesResistanceOhm: Math.exp(next()),
    inductanceH: Math.exp(next()),
    arcs: shape.arcs.map(() => ({
      resistanceOhm: Math.exp(next()),
      timeConstantS: Math.exp(next()),
      exponent: next(),
    })),
    diffusion: shape.diffusion && { coefficientOhm: Math.exp(next()), exponent: next() },
  };
}

function misfitOf(points: readonly SpectrumPoint[], circuit: Circuit): Float64Array {
  const misfit = new Float64Array(2 * points.length);
  for (const [index, point] of points.entries()) {
    const model = circuitAt(circuit, point.frequencyHz);
    misfit[2 * index] = (point.resistanceOhm - model.resistanceOhm) / sizeOf(point);
    misfit[2 * index + 1] = (point.reactanceOhm - model.reactanceOhm) / sizeOf(point);
  }
  return misfit;
}

function slopesOf(points: readonly SpectrumPoint[], circuit: Circuit): Float64Array[] {
  const columns: Float64Array[] = [];
  for (const [index, point] of points.entries()) {
    const size = sizeOf(point);
    for (const [parameter, { re, im }] of derivatives(circuit, 2 * Math.PI * point.frequencyHz).entries()) {
      if (index === 0) columns.push(new Float64Array(2 * points.length));
      const column = columns[parameter] as Float64Array;
      column[2 * index] = re / size;
      column[2 * index + 1] = im / size;
    }
  }
  return columns;
}

/** Of the impedance by each parameter, in the order of `parametersOf`. */
function derivatives(circuit: Circuit, omega: number): Complex[] {
  const result: Complex[] = [
    { re: circuit.seriesResistanceOhm, im: 0 },
    { re: 0, im: omega * circuit.inductanceH },
  ];
  for (const arc of circuit.arcs) {
    const z = arcImpedance(arc, omega);
    const bend = times(z, { re: z.re / arc.resistanceOhm - 1, im: z.im / arc.resistanceOhm });
    const byExponent = times(bend, { re: Math.log(omega * arc.timeConstantS), im: Math.PI / 2 });
    result.push(z, times(bend, { re: arc.exponent, im: 0 }), byExponent);
  }
  if (circuit.diffusion) {
    const z = diffusionImpedance(circuit.diffusion, omega);
    result.push(z, times(z, { re: -Math.log(omega), im: -Math.PI / 2 }));
  }
  return result;
}
