import { sum } from "../numeric/index.ts";
import {
  BOARD_RANGE_C,
  type Channel,
  CURVATURE_PER_K,
  dividerRatio,
  ROOM_C,
  topCounts,
  voltsPerCount,
} from "./channel.ts";

export interface CalibrationPoint {
  readonly voltageV: number;
  readonly counts: number;
}

/** Two known voltages and what the channel read, at one board temperature. */
export interface Calibration {
  readonly temperatureC: number;
  readonly low: CalibrationPoint;
  readonly high: CalibrationPoint;
}

/** The true voltage lies within `boundV` of `voltageV`, unless saturated: then nothing is known. */
export interface Conversion {
  readonly voltageV: number;
  readonly boundV: number;
  readonly saturated: boolean;
}

// Assumed of the board's thermometer, and of the meter used for calibration.
export const THERMOMETER_ERROR_K = 2;
export const METER_ERROR = 0.0002;

/** An estimate that is wrong by at most `relative` of the voltage, plus `absoluteV`. */
interface Estimate {
  readonly voltageV: number;
  readonly relative: number;
  readonly absoluteV: number;
}

/** The error of any single reading: the ADC's, and the amplifier's non-linearity. */
function readingErrorV(channel: Channel): number {
  const { linear, adc } = channel;
  const nonlinearityV = linear ? (linear.toV * linear.errorPercent) / 100 / dividerRatio(channel) : 0;
  return adc.errorCounts * voltsPerCount(channel) + nonlinearityV;
}

function fromDesign(channel: Channel, counts: number): Estimate {
  return {
    voltageV: (counts - channel.adc.zeroCounts) * voltsPerCount(channel),
    relative: (2 * channel.tolerancePercent + channel.gainTolerancePercent) / 100,
    absoluteV: channel.offsetV / dividerRatio(channel),
  };
}

function fromCalibration(channel: Channel, { low, high }: Calibration, counts: number): Estimate {
  const share = (counts - low.counts) / (high.counts - low.counts);
  const errorAt = ({ voltageV }: CalibrationPoint): number => readingErrorV(channel) + METER_ERROR * voltageV;
  return {
    voltageV: low.voltageV + share * (high.voltageV - low.voltageV),
    relative: 0,
    absoluteV: Math.abs(1 - share) * errorAt(low) + Math.abs(share) * errorAt(high),
  };
}

/** Blends calibrations at two temperatures. `driftK` is how many kelvins' worth of drift may be left. */
function compensate(
  channel: Channel,
  calibrations: readonly Calibration[],
  counts: number,
  boardC: number | undefined,
): { estimate: Estimate; driftK: number } {
  const [first, second] = calibrations;
  const one = first ? fromCalibration(channel, first, counts) : fromDesign(channel, counts);
  if (!first || !second || boardC === undefined) {
    const fromC = first?.temperatureC ?? ROOM_C;
    const [coldC, hotC] = BOARD_RANGE_C;
    const distanceK = boardC === undefined ? Math.max(fromC - coldC, hotC - fromC) : Math.abs(boardC - fromC);
    return { estimate: one, driftK: distanceK + THERMOMETER_ERROR_K };
  }
  const other = fromCalibration(channel, second, counts);
  const share = (boardC - first.temperatureC) / (second.temperatureC - first.temperatureC);
  const curvatureK =
    (CURVATURE_PER_K / 2) * Math.abs((boardC - first.temperatureC) * (boardC - second.temperatureC));
  const estimate = {
    voltageV: one.voltageV + share * (other.voltageV - one.voltageV),
    relative: 0,
    absoluteV: Math.abs(1 - share) * one.absoluteV + Math.abs(share) * other.absoluteV,
  };
  return { estimate, driftK: curvatureK + THERMOMETER_ERROR_K };
}

/** Turns counts into volts, with a worst-case bound: every part at its limit, in the same direction. */
export function convertCounts(
  channel: Channel,
  calibrations: readonly Calibration[],
  counts: number,
  boardC: number | undefined,
): Conversion {
  const { estimate, driftK } = compensate(channel, calibrations, counts, boardC);
  const { voltageV } = estimate;
  const drift = (driftK * (2 * channel.tempcoPpm + channel.gainDriftPpm)) / 1e6;
  // Gain errors multiply, and the exponential lies above their product.
  const relative = Math.expm1(estimate.relative + drift + channel.ageingPercent / 100);
  const offsetDriftV = (driftK * channel.offsetDriftVPerK) / dividerRatio(channel);
  const absoluteV = (estimate.absoluteV + offsetDriftV + readingErrorV(channel)) * (1 + relative);
  const boundV = (relative * Math.abs(voltageV) + absoluteV) / (1 - relative);
  const linearToV = (channel.linear?.toV ?? Infinity) / dividerRatio(channel);
  const isClipped = counts >= topCounts(channel) || (counts <= 0 && channel.adc.zeroCounts > 0);
  return { voltageV, boundV, saturated: isClipped || voltageV + boundV > linearToV };
}

/** The voltage across the legs, wherever between the poles the chassis lies. */
export function acrossLegs(legs: readonly Conversion[]): Conversion {
  return {
    voltageV: sum(legs.map(({ voltageV }) => voltageV)),
    boundV: sum(legs.map(({ boundV }) => boundV)),
    saturated: legs.some(({ saturated }) => saturated),
  };
}
