import { at, median, quantile } from "../../numeric/index.ts";
import type { Chemistry } from "../cell-model.ts";
import { arrhenius, Circuit, Grid, LITHIUM_V, POLARISATION_K } from "../circuit.ts";
import { FIRST_LOAD } from "../circuit-table.ts";
import { BandSystem } from "./band-system.ts";
import type { Observation } from "./observations.ts";
import { addPriors } from "./priors.ts";

const KNOT_SPACING = 0.05;
const KNOT_SPACING_K = 15;
/** The errors of neighbouring windows are correlated, so this many count as one independent equation. */
const WINDOWS_PER_EQUATION = 12;

interface Residual {
  readonly errorV: number;
  /** The error to expect from window to window. */
  readonly noiseV: number;
  /** The error to expect in common over a segment of a test, from ageing, history and the count of charge. */
  readonly biasV: number;
}

export interface CircuitFit {
  readonly circuit: Circuit;
  readonly misfit: number;
  /** Measured minus modelled voltage, for each test and window. */
  readonly errorsV: readonly (readonly number[])[];
}

/** Generalised least squares, run twice: the first pass tells the second where the circuit can be expected to hold. */
export function fitCircuit(
  tests: readonly (readonly Observation[])[],
  cell: { readonly chemistry: Chemistry; readonly typicalV: number; readonly lowestSoc: number },
): CircuitFit {
  const scale = cell.typicalV / LITHIUM_V;
  const grid = gridFor(tests.flat(), cell.lowestSoc);
  const solve = (residualOf: (observation: Observation) => Residual): Circuit => {
    const system = new BandSystem(grid.stride * grid.socs.length, 2 * grid.stride);
    addPriors(grid, cell.chemistry, (unknowns, factors, sigmaV, targetV = 0) =>
      system.add(unknowns, factors, targetV * scale, (sigmaV * scale) ** -2),
    );
    for (const test of tests) {
      for (const segment of segmentsOf(test, grid)) addSegment(system, grid, segment, residualOf);
    }
    return new Circuit(grid, system.solve());
  };
  const rough = solve(({ temperatureC, absoluteCRate }) => ({
    errorV: 0,
    noiseV: 0.02 * scale * arrhenius(POLARISATION_K, temperatureC) * (absoluteCRate + 0.2),
    biasV: 0.01 * scale,
  }));
  const circuit = solve((observation) => residual(rough, observation, scale));
  const residuals = tests.map((test) => test.map((observation) => residual(circuit, observation, scale)));
  // For a normal distribution, 1.48 median sizes make one sigma.
  const misfit = 1.48 * median(residuals.flat().map(({ errorV, biasV }) => Math.abs(errorV) / biasV));
  return { circuit, misfit, errorsV: residuals.map((test) => test.map(({ errorV }) => errorV)) };
}

function gridFor(observations: readonly Observation[], lowestSoc: number): Grid {
  const spread = (from: number, to: number, spacing: number): number[] => {
    const steps = Math.max(1, Math.round((to - from) / spacing));
    return Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
  };
  const rounded = (values: number[]): number[] => values.map((value) => Number(value.toFixed(4)));
  const low = Math.max(
    lowestSoc - 0.03,
    observations.reduce((least, { surfaceSoc }) => Math.min(least, surfaceSoc), 0.8),
  );
  const temperaturesC = observations.map(({ temperatureC }) => temperatureC);
  const coldestC = quantile(temperaturesC, 0.001);
  return new Grid(
    rounded([low, low + 0.02, ...spread(low + 0.05, 0.95, KNOT_SPACING), 0.98, 0.995, 1]),
    rounded(spread(coldestC, Math.max(coldestC + 1, quantile(temperaturesC, 0.999)), KNOT_SPACING_K)),
  );
}

function residual(circuit: Circuit, observation: Observation, scale: number): Residual {
  const { surfaceSoc, temperatureC, hysteresis, terms } = observation;
  const voltageAt = (soc: number): number =>
    circuit.openVoltageV(soc, temperatureC, hysteresis) + circuit.loadVoltageV(soc, temperatureC, terms);
  const loadV = circuit.loadVoltageV(surfaceSoc, temperatureC, terms);
  const slopeV = (voltageAt(surfaceSoc + 0.005) - voltageAt(surfaceSoc - 0.005)) / 0.01;
  return {
    errorV: observation.voltageV - voltageAt(surfaceSoc),
    noiseV: Math.hypot(0.0007 * scale, 0.02 * loadV, 0.0007 * slopeV),
    biasV: Math.hypot(0.002 * scale, 0.045 * loadV, 0.0075 * slopeV),
  };
}

/** Runs of windows between the same two knots. */
function segmentsOf(test: readonly Observation[], grid: Grid): Observation[][] {
  const segments: Observation[][] = [];
  let knot = -1;
  for (const observation of test) {
    grid.locate(observation.surfaceSoc, observation.temperatureC);
    if (grid.knot !== knot) segments.push([]);
    knot = grid.knot;
    segments.at(-1)?.push(observation);
  }
  return segments;
}

/**
 * Each segment has an unknown bias of its own, which is eliminated by taking weight off the segment's mean equation.
 * So the dynamics are learnt from changes within a segment, and a relaxation of a millivolt still counts.
 */
function addSegment(
  system: BandSystem,
  grid: Grid,
  segment: readonly Observation[],
  residualOf: (observation: Observation) => Residual,
): void {
  const meanFactors = new Float64Array(2 * grid.stride);
  let [totalWeight, weightedV, weightedBias] = [0, 0, 0];
  for (const observation of segment) {
    const { errorV, noiseV, biasV } = residualOf(observation);
    // As under Student's t distribution, a window that fitted badly counts for less.
    const weight = observation.weight / WINDOWS_PER_EQUATION / (noiseV ** 2 + errorV ** 2 / 4);
    const { unknowns, factors } = equationOf(grid, observation);
    system.add(unknowns, factors, observation.voltageV, weight);
    for (let index = 0; index < unknowns.length; index++)
      (meanFactors[(unknowns[index] as number) - grid.knot * grid.stride] as number) +=
        weight * (factors[index] as number);
    totalWeight += weight;
    weightedV += weight * observation.voltageV;
    weightedBias += weight * (biasV ** 2 + errorV ** 2 / 4);
  }
  system.add(
    Array.from(meanFactors, (_, index) => grid.knot * grid.stride + index),
    meanFactors.map((factor) => factor / totalWeight),
    weightedV / totalWeight,
    (-totalWeight * weightedBias) / (1 + weightedBias),
  );
}

function equationOf(grid: Grid, observation: Observation): { unknowns: number[]; factors: number[] } {
  grid.locate(observation.surfaceSoc, observation.temperatureC);
  const [unknowns, factors]: [number[], number[]] = [[], []];
  for (const corner of [0, 1, 2, 3, 4, 5].sort((a, b) => at(grid.starts, a) - at(grid.starts, b))) {
    const [start, share] = [at(grid.starts, corner), at(grid.shares, corner)];
    unknowns.push(start, start + 1);
    factors.push(share, share * observation.hysteresis);
    if (corner < 2) continue;
    for (let term = 0; term < observation.terms.length; term++) {
      unknowns.push(start + FIRST_LOAD + term);
      factors.push(share * (observation.terms[term] as number));
    }
  }
  return { unknowns, factors };
}
