import { at, mean } from "../../numeric/index.ts";
import { type Complex, polar } from "../complex.ts";
import { dot } from "../least-squares.ts";
import { type Capture, durationOf } from "./capture.ts";
import type { Estimate } from "./tracking-method.ts";

// The paper does not describe its filter. Ours is two resonators in series, and has settled after 7 cycles.
const FILTER_Q = 5;
const SETTLING_CYCLES = 7;
const PARTS = 4;

/**
 * The method of Lee and Kim (2019): band-pass both channels, take |Z| from their sums of squares and the
 * phase from their zero crossings. The uncertainty is the scatter among four parts of the capture, which
 * does not show the steady bias that ripple adds to the sums.
 */
export function paperMethod(capture: Capture, frequencyHz: number): Estimate {
  const samples = capture.timeS.length;
  const cycles = durationOf(capture.timeS) * frequencyHz;
  const period = samples / cycles;
  const voltage = bandPass(bandPass(capture.voltageV, period), period);
  const current = bandPass(bandPass(capture.currentA, period), period);
  const usedCycles = Math.floor(Math.max(cycles - SETTLING_CYCLES, cycles / 2) + 1e-6);
  const over = (firstCycle: number, endCycle: number): Complex => {
    const [start, end] = [firstCycle, endCycle].map(
      (cycle) => samples - Math.round((usedCycles - cycle) * period),
    );
    const [v, i] = [voltage.subarray(start, end), current.subarray(start, end)];
    return polar(Math.sqrt(dot(v, v) / dot(i, i)), crossingPhase(i, period) - crossingPhase(v, period));
  };
  const impedanceOhm = over(0, usedCycles);
  const scatter = Array.from({ length: PARTS }, (_, part) => {
    const firstCycle = Math.floor((part * usedCycles) / PARTS);
    const endCycle = Math.max(firstCycle + 1, Math.floor(((part + 1) * usedCycles) / PARTS));
    return (over(firstCycle, endCycle).re - impedanceOhm.re) ** 2;
  });
  return { impedanceOhm, sigmaOhm: Math.sqrt(mean(scatter) / (PARTS - 1)) };
}

/** A second-order resonator, started as if its input had always held its first value. */
function bandPass(input: Float64Array, period: number): Float64Array {
  const angle = (2 * Math.PI) / period;
  const width = Math.sin(angle) / (2 * FILTER_Q);
  const first = at(input, 0);
  const output = new Float64Array(input.length);
  for (let index = 0; index < input.length; index++) {
    const drive = width * (at(input, index) - (input[index - 2] ?? first));
    const ring = 2 * Math.cos(angle) * (output[index - 1] ?? 0) - (1 - width) * (output[index - 2] ?? 0);
    output[index] = (drive + ring) / (1 + width);
  }
  return output;
}

/** The mean position of the zero crossings within the cycle, as the angle of the rising one. */
function crossingPhase(signal: Float64Array, period: number): number {
  let [re, im] = [0, 0];
  for (let index = 1; index < signal.length; index++) {
    const [before, after] = [at(signal, index - 1), at(signal, index)];
    if (before < 0 === after < 0) continue;
    const crossing = polar(
      Math.sign(after - before),
      (2 * Math.PI * (index - after / (after - before))) / period,
    );
    re += crossing.re;
    im += crossing.im;
  }
  return Math.atan2(im, re);
}
