import { at, sum } from "../../numeric/index.ts";
import { magnitude } from "../complex.ts";
import type { Periodogram } from "./periodogram.ts";
import { frequenciesOf, type ToneFit } from "./tone-fit.ts";

/** A contact that changes during the capture leaves peaks within this distance of the excitation. */
export const STRAY_CLEARANCE_BINS = 1.25;
/** A harmonic closer than this to the excitation cannot be told from it. */
export const RESOLVABLE_BINS = 0.25;
const CLUSTER_BINS = 6;
const NOISE_BAND_BINS = 16;
/** With wider bins, as in under 28 ms, mains harmonics blur into each other and can pass for the excitation. */
const MAX_MAINS_BIN_HZ = 36;

/** The standard uncertainty of each part of the excitation's phasor. */
export function phasorSigma(fit: ToneFit, residualSpectrum: Periodogram): number {
  const { binHz } = residualSpectrum;
  const systematicError = Math.max(
    amplitudeModulation(fit, residualSpectrum),
    hiddenHarmonic(fit, binHz),
    unresolvedTone(fit, binHz),
  );
  return Math.sqrt(noiseVariance(fit, residualSpectrum) * fit.noiseGain + systematicError ** 2 / 2);
}

const excitationHzOf = (fit: ToneFit): number => at(fit.sources, 0).frequencyHz;

/** The variance of white noise as strong as the residual is near the excitation, where it matters. */
function noiseVariance(fit: ToneFit, residualSpectrum: Periodogram): number {
  const { binHz, nyquistHz } = residualSpectrum;
  const lowHz = Math.max(0, excitationHzOf(fit) - NOISE_BAND_BINS * binHz);
  const highHz = Math.min(nyquistHz, excitationHzOf(fit) + NOISE_BAND_BINS * binHz);
  let power = 0;
  for (let hz = lowHz; hz < highHz; hz += binHz / 2) power += residualSpectrum.powerAt(hz) / 2;
  // Each fitted tone has taken one bin's noise away with it, and each drift term half a bin's.
  const tones = frequenciesOf(fit).filter((hz) => hz > lowHz && hz < highHz).length;
  const driftBins = Math.max(0, (fit.driftDegree + 1) / 2 - lowHz / binHz);
  const freeBins = Math.max(1, (highHz - lowHz) / binHz - tones - driftBins);
  return ((power / freeBins) * fit.residual.length) / 4;
}

/** An amplitude that changes shows as a peak right beside the excitation, or as a cluster of stray tones near it. */
function amplitudeModulation(fit: ToneFit, residualSpectrum: Periodogram): number {
  const binsAway = (hz: number): number => Math.abs(hz - excitationHzOf(fit)) / residualSpectrum.binHz;
  const peakHz = residualSpectrum.strongest((hz) => binsAway(hz) <= STRAY_CLEARANCE_BINS);
  const power = peakHz === undefined ? 0 : residualSpectrum.powerAt(peakHz);
  const cluster = fit.sources.flatMap(({ kind, frequencyHz }, index) =>
    kind === "stray" && binsAway(frequencyHz) < CLUSTER_BINS ? at(fit.phasors, index).map(magnitude) : [],
  );
  return Math.max(
    power > residualSpectrum.significantPower() ? Math.sqrt(power) : 0,
    cluster.length > 2 ? sum(cluster) : 0,
  );
}

/** The likely amplitude of a mains harmonic that lies on the excitation: that of its largest neighbour. */
function hiddenHarmonic(fit: ToneFit, binHz: number): number {
  const index = fit.sources.findIndex((source) => source.kind === "mains");
  const mains = fit.sources[index];
  if (!mains) return 0;
  const hidden = Math.round(excitationHzOf(fit) / mains.frequencyHz);
  if (mains.orders.includes(hidden)) return 0;
  if (Math.abs(hidden * mains.frequencyHz - excitationHzOf(fit)) > RESOLVABLE_BINS * binHz) return 0;
  const neighbours = at(fit.phasors, index).filter(
    (_, tone) => Math.abs(at(mains.orders, tone) - hidden) <= 2,
  );
  return Math.max(0, ...neighbours.map(magnitude));
}

function unresolvedTone(fit: ToneFit, binHz: number): number {
  if (binHz <= MAX_MAINS_BIN_HZ) return 0;
  const phasors = fit.phasors.flat();
  const near = frequenciesOf(fit).map((hz, tone) =>
    tone > 0 && Math.abs(hz - excitationHzOf(fit)) < 3 * binHz ? magnitude(at(phasors, tone)) : 0,
  );
  return Math.max(...near);
}
