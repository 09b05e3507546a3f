import { type Channel, dividerRatio, voltsPerCount } from "./channel.ts";
import { convertCounts } from "./convert.ts";

/** A differential amplifier across the front end, and a comparator on its output. */
export interface Comparator {
  readonly differentialGain: number;
  readonly thresholdV: number;
}

// Once tripped, the line rises again this share below the threshold.
const HYSTERESIS = 0.005;

/** What the comparator sees, from the sum of the channels' outputs. */
export function differentialV(channel: Channel, comparator: Comparator, outputsV: number): number {
  return (outputsV / channel.gain) * comparator.differentialGain;
}

/** The line is high when healthy, so that a dead comparator or a broken wire reads as a trip. */
export function comparatorIsHigh({ thresholdV }: Comparator, inputV: number, wasHigh: boolean): boolean {
  return inputV < thresholdV * (wasHigh ? 1 : 1 - HYSTERESIS);
}

/** Where a nominal board trips, and between which voltages a sound one may show either level. */
export function tripWindow(
  channel: Channel,
  comparator: Comparator,
): { tripV: number; lowV: number; highV: number } {
  const tripV = comparator.thresholdV / comparator.differentialGain / dividerRatio(channel);
  // Calibration only corrects the converted counts, so the comparator keeps the whole uncalibrated error.
  const counts = channel.adc.zeroCounts + tripV / voltsPerCount(channel);
  const { boundV } = convertCounts(channel, [], counts, undefined);
  return { tripV, lowV: tripV * (1 - HYSTERESIS) - boundV, highV: tripV + boundV };
}
