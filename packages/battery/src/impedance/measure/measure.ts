import { mean, median } from "../../numeric/index.ts";
import { magnitude } from "../complex.ts";
import { blocksOf, type Capture, CaptureRefused, durationOf } from "./capture.ts";
import { paperMethod } from "./paper-method.ts";
import { type Estimate, trackingMethod } from "./tracking-method.ts";

export const METHODS = ["tracking", "paper"] as const;
export type Method = (typeof METHODS)[number];

export interface MeasureOptions {
  readonly frequencyHz: number;
  readonly method: Method;
  /** A capture whose uncertainty passes this share of |Z| is refused. */
  readonly maxUncertainty: number;
  /** Gives up early on a capture full of stray tones, for callers that must not be held up. */
  readonly quick?: boolean;
}

export interface Measurement {
  /** Negative when one channel is reversed. */
  readonly resistanceOhm: number;
  /** Negative when capacitive. */
  readonly reactanceOhm: number;
  /** Half the 95 % interval of either part. It covers noise and interference, not the hardware's calibration. */
  readonly uncertaintyOhm: number;
  readonly excitationHz: number;
  readonly excitationA: number;
  readonly mainsHz: number | undefined;
}

const MIN_SAMPLES = 24;
const MIN_CYCLES = 2;
const MIN_SAMPLES_A_CYCLE = 2.5;
/** A little above 2, since the noise is itself estimated from a few bins. */
const COVERAGE_95 = 2.1;
// A channel with seven mains harmonics takes about 80,000.
const QUICK_WORK = 250_000;
const FULL_WORK = 20_000_000;

/** Throws `CaptureRefused` rather than give a doubtful result. The tracking fit screens for both methods. */
export function measureImpedance(capture: Capture, options: MeasureOptions): Measurement {
  refuseShortOrSlow(capture, options.frequencyHz);
  const blocks = blocksOf(capture, options.frequencyHz);
  const maxWork = options.quick ? QUICK_WORK : FULL_WORK / Math.sqrt(blocks.length);
  const tracked = blocks.map((block) => trackingMethod(block, options.frequencyHz, maxWork));
  const screened = combine(tracked);
  const share = (COVERAGE_95 * screened.sigmaOhm) / magnitude(screened.impedanceOhm);
  if (!(share <= options.maxUncertainty)) throw noisy(share, options.maxUncertainty);

  const excitationHz = mean(tracked.map((block) => block.excitationHz));
  const { impedanceOhm, sigmaOhm } =
    options.method === "paper" ? combine(blocks.map((block) => paperMethod(block, excitationHz))) : screened;
  const mains = tracked.flatMap((block) => block.mainsHz ?? []);
  return {
    resistanceOhm: impedanceOhm.re,
    reactanceOhm: impedanceOhm.im,
    uncertaintyOhm: COVERAGE_95 * sigmaOhm,
    excitationHz,
    excitationA: mean(tracked.map((block) => block.excitationA)),
    mainsHz: mains.length > 0 ? median(mains) : undefined,
  };
}

function refuseShortOrSlow({ timeS }: Capture, frequencyHz: number): void {
  const cycles = durationOf(timeS) * frequencyHz;
  if (timeS.length < MIN_SAMPLES || cycles < MIN_CYCLES * 0.999) {
    throw new CaptureRefused(
      "too-short",
      `the capture is too short: ${timeS.length} samples over ${cycles.toFixed(1)} cycles of ${frequencyHz} Hz, ` +
        `where ${MIN_SAMPLES} samples and ${MIN_CYCLES} cycles are the least`,
    );
  }
  if (timeS.length / cycles < MIN_SAMPLES_A_CYCLE) {
    const rateHz = Number((timeS.length / durationOf(timeS)).toPrecision(4));
    throw new CaptureRefused(
      "too-slow",
      `sampling at ${rateHz} Hz is too slow for ${frequencyHz} Hz, which needs ${MIN_SAMPLES_A_CYCLE} samples a cycle`,
    );
  }
}

/** The mean of the blocks. Where they disagree by more than their own noise, the disagreement counts. */
function combine(blocks: readonly Estimate[]): Estimate {
  const re = mean(blocks.map(({ impedanceOhm }) => impedanceOhm.re));
  const im = mean(blocks.map(({ impedanceOhm }) => impedanceOhm.im));
  const own = mean(blocks.map(({ sigmaOhm }) => sigmaOhm ** 2)) / blocks.length;
  const between =
    mean(blocks.map(({ impedanceOhm }) => (impedanceOhm.re - re) ** 2)) / Math.max(1, blocks.length - 1);
  return { impedanceOhm: { re, im }, sigmaOhm: Math.sqrt(Math.max(own, between)) };
}

function noisy(share: number, limit: number): CaptureRefused {
  if (!(share < 0.5))
    return new CaptureRefused(
      "noisy",
      "the voltage holds no clear response; check the sense leads and the gain",
    );
  return new CaptureRefused(
    "noisy",
    `the result is uncertain by ${(100 * share).toFixed(1)} %, above the limit of ${Number((100 * limit).toPrecision(3))} %: ` +
      "too little signal, a poor contact, or ripple at the excitation's frequency",
  );
}
