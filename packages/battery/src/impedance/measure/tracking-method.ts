import { at, median } from "../../numeric/index.ts";
import { type Complex, divide, magnitude } from "../complex.ts";
import { type Capture, CaptureRefused, durationOf } from "./capture.ts";
import { refuseClipping } from "./clipping.ts";
import { type Separation, separate } from "./interference.ts";
import { Periodogram } from "./periodogram.ts";
import { excitationOf, type Series } from "./tone-fit.ts";

export interface Estimate {
  readonly impedanceOhm: Complex;
  /** The standard uncertainty of each part of the impedance. */
  readonly sigmaOhm: number;
}

export interface TrackedEstimate extends Estimate {
  readonly excitationHz: number;
  readonly excitationA: number;
  readonly mainsHz: number | undefined;
}

/** How far the source may be from the frequency that was asked of it. */
const FREQUENCY_TOLERANCE = 0.02;
const MIN_SIGNAL_TO_NOISE = 8;

/** Fits the excitation together with drift, mains harmonics and stray tones, on each channel. */
export function trackingMethod(capture: Capture, frequencyHz: number, maxWork: number): TrackedEstimate {
  const current = separateCurrent(capture, frequencyHz, maxWork);
  const source = { ...at(current.fit.sources, 0), tracked: false };
  const voltageSeries = seriesOf(capture, capture.voltageV);
  const voltage = separate(voltageSeries, source, maxWork);
  refuseClipping("voltage", voltageSeries, voltage.fit);

  const excitationA = magnitude(excitationOf(current.fit));
  const impedanceOhm = divide(excitationOf(voltage.fit), excitationOf(current.fit));
  const mains = voltage.fit.sources.find(({ kind }) => kind === "mains");
  return {
    impedanceOhm,
    sigmaOhm: Math.hypot(voltage.sigma, magnitude(impedanceOhm) * current.sigma) / excitationA,
    excitationHz: source.frequencyHz,
    excitationA,
    // One or two harmonics fit many mains frequencies, so the frequency is given only with more, or the fundamental.
    mainsHz: mains && (mains.orders.length > 2 || mains.orders.includes(1)) ? mains.frequencyHz : undefined,
  };
}

function separateCurrent(capture: Capture, frequencyHz: number, maxWork: number): Separation {
  const series = seriesOf(capture, capture.currentA);
  const spectrum = new Periodogram(series, series.values);
  const toleranceHz = Math.max(FREQUENCY_TOLERANCE * frequencyHz, spectrum.binHz / 4);
  const isNear = (hz: number): boolean => Math.abs(hz - frequencyHz) <= toleranceHz;
  const startHz = spectrum.strongest(isNear) ?? frequencyHz;
  const current = separate(
    series,
    { kind: "excitation", frequencyHz: startHz, orders: [1], tracked: true },
    maxWork,
  );
  const amplitudeA = magnitude(excitationOf(current.fit));
  const strongestHz = spectrum.strongest(() => true) ?? 0;
  const strongest = spectrum.powerAt(strongestHz);
  const isPresent = amplitudeA > Math.max(MIN_SIGNAL_TO_NOISE * current.sigma, 0.01 * Math.sqrt(strongest));
  if (!isPresent || !isNear(at(current.fit.sources, 0).frequencyHz)) {
    const isElsewhere = !isNear(strongestHz) && strongest > 4 * spectrum.significantPower();
    const hint = isElsewhere
      ? `its strongest tone is near ${Number(strongestHz.toPrecision(3))} Hz`
      : "check the source and the contacts";
    throw new CaptureRefused(
      "no-excitation",
      `the current holds no clear excitation at ${frequencyHz} Hz; ${hint}`,
    );
  }
  refuseClipping("current", series, current.fit);
  return current;
}

function seriesOf({ timeS }: Capture, raw: Float64Array): Series {
  const middleS = (at(timeS, 0) + at(timeS, raw.length - 1)) / 2;
  const offset = median(raw);
  return {
    timeS: timeS.map((time) => time - middleS),
    durationS: durationOf(timeS),
    values: raw.map((value) => value - offset),
  };
}
