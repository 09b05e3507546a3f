/** Voltage and current sampled together while a sine current excites the cell. Times rise. */
export interface Capture {
  readonly timeS: Float64Array;
  readonly voltageV: Float64Array;
  readonly currentA: Float64Array;
}

export type RefusalReason = "too-short" | "too-slow" | "clipping" | "no-excitation" | "noisy";

/** The capture cannot give a resistance that deserves trust. */
export class CaptureRefused extends Error {
  override readonly name = "CaptureRefused";
  readonly reason: RefusalReason;

  constructor(reason: RefusalReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

/** The time that the samples cover, the last one's interval included. */
export function durationOf(timeS: Float64Array): number {
  const spanS = (timeS.at(-1) ?? 0) - (timeS[0] ?? 0);
  return (spanS * timeS.length) / Math.max(1, timeS.length - 1);
}

const MAX_BLOCK_SAMPLES = 4096;
const MIN_SAMPLES_A_CYCLE = 64;

/**
 * Cuts a long capture into blocks, so that the work grows only in proportion to its length and the mains
 * may wander from block to block. Oversampled data is averaged down first; both channels pass the same
 * filter, so their ratio is unchanged.
 */
export function blocksOf(capture: Capture, frequencyHz: number): Capture[] {
  const samples = capture.timeS.length;
  const samplesACycle = samples / (durationOf(capture.timeS) * frequencyHz);
  const wanted = Math.min(
    Math.floor(samplesACycle / MIN_SAMPLES_A_CYCLE),
    Math.ceil(samples / MAX_BLOCK_SAMPLES),
  );
  const group = Math.max(1, wanted);
  const groups = Math.floor(samples / group);
  const count = Math.ceil(groups / MAX_BLOCK_SAMPLES);
  return Array.from({ length: count }, (_, block) => {
    const first = Math.floor((block * groups) / count);
    const length = Math.floor(((block + 1) * groups) / count) - first;
    const cut = (values: Float64Array): Float64Array => {
      const means = new Float64Array(length);
      for (let index = 0; index < length; index++) {
        const start = (first + index) * group;
        let total = 0;
        for (let sample = start; sample < start + group; sample++) total += values[sample] as number;
        means[index] = total / group;
      }
      return means;
    };
    return { timeS: cut(capture.timeS), voltageV: cut(capture.voltageV), currentA: cut(capture.currentA) };
  });
}
