import {
  circuitAt,
  FULL_SCALE_COUNTS,
  SAMPLES_A_CYCLE,
  type SpectrumPoint,
} from "@cellwarden/battery/impedance";
import { clamp, type Random } from "@cellwarden/battery/numeric";

// Differs from the service's temperature correction on purpose, so that a run shows the error that is left.
const RESISTANCE_PER_K = 0.01;
const MAINS_HARMONICS = 7;
const NOISE_SHARE = 0.02;

/** A cell's AC impedance, from its DC resistance at 25 °C. */
export function cellImpedance(
  resistanceOhm: number,
  temperatureC: number,
  frequencyHz: number,
): SpectrumPoint {
  const warmOhm = resistanceOhm * Math.exp(RESISTANCE_PER_K * (25 - temperatureC));
  const arcs = [{ resistanceOhm: 0.2 * warmOhm, timeConstantS: 0.02, exponent: 0.85 }];
  const inductanceH = 4e-5 * resistanceOhm;
  return circuitAt(
    { seriesResistanceOhm: 0.8 * warmOhm, inductanceH, arcs, diffusion: undefined },
    frequencyHz,
  );
}

export interface Conditions {
  readonly impedanceAt: (frequencyHz: number) => SpectrumPoint;
  readonly frequencyHz: number;
  readonly cycles: number;
  /** What the source is meant to give, which sets the noise, and the share of it that flows. */
  readonly sourceA: number;
  readonly sourceShare: number;
  /** Of each mains harmonic, as a multiple of `sourceA`. The current channel does not see it. */
  readonly ripple: number;
  /** A sense lead that makes and breaks. */
  readonly isLoose: boolean;
  readonly voltsPerCount: number;
  readonly ampsPerCount: number;
}

/** What the board's converters read during one capture. */
export function sampleCell(conditions: Conditions, random: Random): { voltage: number; current: number }[] {
  const { impedanceAt, frequencyHz, sourceA } = conditions;
  const rateHz = SAMPLES_A_CYCLE * frequencyHz;
  const mainsHz = 50 * random.uniform(0.998, 1.002);
  const excitation = { ...impedanceAt(frequencyHz), amplitudeA: sourceA * conditions.sourceShare, phase: 0 };
  const harmonics = Array.from({ length: MAINS_HARMONICS }, (_, index) => ({
    ...impedanceAt((index + 1) * mainsHz),
    amplitudeA: conditions.ripple * sourceA,
    phase: random.uniform(0, 2 * Math.PI),
  }));
  const tones = [excitation, ...harmonics.filter((tone) => tone.frequencyHz < 0.4 * rateHz)];
  const counts = (value: number): number => clamp(Math.round(value), -FULL_SCALE_COUNTS, FULL_SCALE_COUNTS);
  const length = SAMPLES_A_CYCLE * conditions.cycles;
  const looseFrom = conditions.isLoose ? random.uniform(0.2, 0.8) * length : length;
  return Array.from({ length }, (_, index) => {
    let voltageV = random.normal(0, NOISE_SHARE * sourceA * excitation.resistanceOhm);
    for (const tone of tones) {
      const angle = (2 * Math.PI * tone.frequencyHz * index) / rateHz + tone.phase;
      voltageV +=
        tone.amplitudeA * (tone.resistanceOhm * Math.cos(angle) - tone.reactanceOhm * Math.sin(angle));
    }
    const currentA = excitation.amplitudeA * Math.cos((2 * Math.PI * index) / SAMPLES_A_CYCLE);
    return {
      voltage: counts((index < looseFrom ? voltageV : 0.6 * voltageV) / conditions.voltsPerCount),
      current: counts(random.normal(currentA / conditions.ampsPerCount, 1)),
    };
  });
}
