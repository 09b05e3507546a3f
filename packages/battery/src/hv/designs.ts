import type { Channel } from "./channel.ts";
import type { Comparator } from "./comparator.ts";

/**
 * One leg of Kwon's design, with an ADC input of its own. The paper gives the resistors.
 * It takes the amplifiers as ideal, so their limits and the ADC's are ours.
 */
export const RESISTOR_LEG: Channel = {
  isolationOhm: 10e6,
  senseOhm: 40e3,
  tolerancePercent: 0.5,
  tempcoPpm: 50,
  gain: 2,
  gainTolerancePercent: 0.2,
  gainDriftPpm: 25,
  offsetV: 0.3e-3,
  offsetDriftVPerK: 2e-6,
  ageingPercent: 0.1,
  adc: { bits: 12, referenceV: 5, zeroCounts: 512, errorCounts: 1.5 },
};

/** The paper's protection circuit. Its gain follows from 400 V reading 4.24 V. */
export const PAPER_COMPARATOR: Comparator = { differentialGain: 2.66, thresholdV: 4.558 };

/** The paper gives no values for this front end. These suit an optical amplifier with a 2 V input. */
export const ISOLATION_AMPLIFIER: Channel = {
  ...RESISTOR_LEG,
  isolationOhm: 2e6,
  senseOhm: 8.2e3,
  gain: 2.4,
  gainTolerancePercent: 1,
  gainDriftPpm: 40,
  offsetV: 3e-3,
  offsetDriftVPerK: 20e-6,
  linear: { toV: 2, errorPercent: 0.1 },
  adc: { ...RESISTOR_LEG.adc, zeroCounts: 0 },
};
