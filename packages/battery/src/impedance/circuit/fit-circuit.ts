import { at, median } from "../../numeric/index.ts";
import { type Circuit, circuitAt, type SpectrumPoint } from "./circuit.ts";
import { type Refined, refineCircuit, sizeOf } from "./refine-circuit.ts";

export const MAX_ARCS = 4;
export const MIN_SPECTRUM_POINTS = 4;

/** Residuals are |model − point| / |point|. */
export interface CircuitFit extends Circuit {
  readonly medianRelativeResidual: number;
  readonly rmsRelativeResidual: number;
  readonly maxRelativeResidual: number;
}

const MAX_CHOSEN_ARCS = 3;
/** Each further parameter must lower the residual by this factor at least. */
const GAIN_PER_PARAMETER = 1.07;
/** No meter is more accurate than this, so a smaller residual does not justify a larger circuit. */
const RESIDUAL_FLOOR = 2e-4;
const COARSE_STEPS = 12;
const FINAL_STEPS = 150;

/** Fits the simplest circuit that the points support, or one with just `arcs` arcs. Needs no starting values. */
export function fitCircuit(spectrum: readonly SpectrumPoint[], arcs?: number): CircuitFit {
  const points = spectrum.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const candidates: Refined[] = [];
  for (const withDiffusion of [false, true]) {
    let fit = refineCircuit(points, firstGuess(points, withDiffusion), FINAL_STEPS);
    for (let count = 0; count <= (arcs ?? MAX_CHOSEN_ARCS); count++) {
      if (count > 0) fit = withAnotherArc(points, fit.circuit);
      if (arcs === undefined || count === arcs) candidates.push(fit);
    }
  }
  const { circuit, rms } = lowest(candidates, (fit) => penalisedResidual(fit, points));
  const residuals = points.map((point) => {
    const model = circuitAt(circuit, point.frequencyHz);
    const errorOhm = Math.hypot(
      model.resistanceOhm - point.resistanceOhm,
      model.reactanceOhm - point.reactanceOhm,
    );
    return errorOhm / sizeOf(point);
  });
  return {
    ...circuit,
    arcs: circuit.arcs.toSorted((a, b) => a.timeConstantS - b.timeConstantS),
    medianRelativeResidual: median(residuals),
    rmsRelativeResidual: rms,
    maxRelativeResidual: Math.max(...residuals),
  };
}

function firstGuess(points: readonly SpectrumPoint[], withDiffusion: boolean): Circuit {
  const [slowest, fastest] = [at(points, 0), at(points, points.length - 1)];
  return {
    seriesResistanceOhm: 0.9 * Math.min(...points.map(sizeOf)),
    inductanceH: Math.max(fastest.reactanceOhm, 0.02 * sizeOf(fastest)) / (2 * Math.PI * fastest.frequencyHz),
    arcs: [],
    diffusion: withDiffusion
      ? {
          coefficientOhm:
            Math.max(-slowest.reactanceOhm, 0.02 * sizeOf(slowest)) *
            Math.sqrt(2 * Math.PI * slowest.frequencyHz),
          exponent: 0.5,
        }
      : undefined,
  };
}

/** Tries the new arc at five places across the measured range, and follows the two most promising to the end. */
function withAnotherArc(points: readonly SpectrumPoint[], circuit: Circuit): Refined {
  // The other elements start afresh, since the simpler fit may have distorted them to make up for the missing arc.
  const fresh = firstGuess(points, circuit.diffusion !== undefined);
  const coarseFits = [0.1, 0.3, 0.5, 0.7, 0.85].map((place) => {
    const point = at(points, Math.floor(place * points.length));
    const arc = {
      resistanceOhm: Math.max(Math.abs(point.reactanceOhm), 0.03 * sizeOf(point)),
      timeConstantS: 1 / (2 * Math.PI * point.frequencyHz),
      exponent: 0.85,
    };
    return refineCircuit(points, { ...fresh, arcs: [...circuit.arcs, arc] }, COARSE_STEPS);
  });
  const bestFits = coarseFits.sort((a, b) => a.rms - b.rms).slice(0, 2);
  return lowest(
    bestFits.map((fit) => refineCircuit(points, fit.circuit, FINAL_STEPS)),
    (fit) => fit.rms,
  );
}

/** The Bayesian information criterion, made stricter because a meter's errors are not independent. */
function penalisedResidual({ circuit, rms }: Refined, points: readonly SpectrumPoint[]): number {
  const parameters = 2 + 3 * circuit.arcs.length + (circuit.diffusion ? 2 : 0);
  const values = 2 * points.length;
  if (parameters >= values) return Number.POSITIVE_INFINITY;
  const gain = Math.max(GAIN_PER_PARAMETER, values ** (0.5 / values));
  // An arc whose top lies below the lowest frequency is mostly guesswork, and is likelier to be diffusion.
  const slowestS = 1 / (2 * Math.PI * at(points, 0).frequencyHz);
  const outOfRangeArcs = circuit.arcs.filter((arc) => arc.timeConstantS > slowestS).length;
  const unbiased = Math.max(rms, RESIDUAL_FLOOR) * Math.sqrt(values / (values - parameters));
  return unbiased * gain ** (parameters + 4 * outOfRangeArcs);
}

function lowest(fits: readonly Refined[], score: (fit: Refined) => number): Refined {
  return fits.reduce((best, fit) => (score(fit) < score(best) ? fit : best));
}
