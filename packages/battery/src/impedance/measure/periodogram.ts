import { at, interpolate, median } from "../../numeric/index.ts";
import type { Series } from "./tone-fit.ts";

const MIN_POINTS_A_BIN = 6;

/** The squared amplitude of a signal at each frequency, on a grid finer than the capture resolves. */
export class Periodogram {
  /** The spacing at which two tones are fully distinct. */
  readonly binHz: number;
  readonly nyquistHz: number;
  readonly #stepHz: number;
  readonly #power: Float64Array;

  constructor({ timeS, durationS }: Series, values: Float64Array) {
    const samples = values.length;
    const size = 2 ** Math.ceil(Math.log2(samples * MIN_POINTS_A_BIN));
    const re = new Float64Array(size);
    const im = new Float64Array(size);
    const startS = at(timeS, 0);
    for (let index = 0; index < samples; index++)
      re[index] = (2 / samples) * interpolate(timeS, values, startS + (index * durationS) / samples);
    transform(re, im);
    this.binHz = 1 / durationS;
    this.nyquistHz = samples / durationS / 2;
    this.#stepHz = samples / durationS / size;
    this.#power = re.subarray(0, size / 2).map((real, index) => real ** 2 + (im[index] as number) ** 2);
  }

  powerAt(frequencyHz: number): number {
    return this.#power[Math.round(frequencyHz / this.#stepHz)] ?? 0;
  }

  /** Noise alone exceeds this in about one capture of a thousand. It rests on the median, which tones do not raise. */
  significantPower(): number {
    const noise = median(this.#power.filter((_, index) => index % MIN_POINTS_A_BIN === 0)) / Math.LN2;
    return 14 * noise;
  }

  /** The frequency of the highest peak that `allowed` accepts. */
  strongest(allowed: (frequencyHz: number) => boolean): number | undefined {
    const power = this.#power;
    let best: number | undefined;
    let highest = 0;
    for (let index = 1; index < power.length - 1; index++) {
      const here = power[index] as number;
      if (here <= highest || here < (power[index - 1] as number) || here < (power[index + 1] as number))
        continue;
      if (!allowed(index * this.#stepHz)) continue;
      best = index * this.#stepHz;
      highest = here;
    }
    return best;
  }
}

/** A radix-2 fast Fourier transform, in place. */
function transform(re: Float64Array, im: Float64Array): void {
  const size = re.length;
  const input = re.slice();
  for (let index = 0, reversed = 0; index < size; index++) {
    re[reversed] = input[index] as number;
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = 1; half < size; half *= 2) {
    const stepRe = Math.cos(Math.PI / half);
    const stepIm = -Math.sin(Math.PI / half);
    for (let offset = 0, turnRe = 1, turnIm = 0; offset < half; offset++) {
      for (let low = offset; low < size; low += 2 * half) {
        const high = low + half;
        const oddRe = turnRe * (re[high] as number) - turnIm * (im[high] as number);
        const oddIm = turnRe * (im[high] as number) + turnIm * (re[high] as number);
        re[high] = (re[low] as number) - oddRe;
        im[high] = (im[low] as number) - oddIm;
        re[low] = (re[low] as number) + oddRe;
        im[low] = (im[low] as number) + oddIm;
      }
      const nextRe = turnRe * stepRe - turnIm * stepIm;
      turnIm = turnRe * stepIm + turnIm * stepRe;
      turnRe = nextRe;
    }
  }
}
