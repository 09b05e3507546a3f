import { at } from "../../numeric/index.ts";
import { magnitude } from "../complex.ts";
import { Periodogram } from "./periodogram.ts";
import {
  excitationOf,
  fitTones,
  frequenciesOf,
  type Series,
  type Source,
  type ToneFit,
  type ToneModel,
} from "./tone-fit.ts";
import { phasorSigma, RESOLVABLE_BINS, STRAY_CLEARANCE_BINS } from "./uncertainty.ts";

const MAINS_LOW_HZ = 45;
const MAINS_HIGH_HZ = 65;
const MAX_MAINS_ORDER = 50;
const MAX_STRAYS = 12;
const MAX_DRIFT_DEGREE = 11;

/** A tone below this share of the excitation's amplitude cannot move the result. */
const NEGLIGIBLE_AMPLITUDE = 5e-4;
/** The side lobes of a tone stay below this share of its power, so that they are not taken for tones. */
const SIDE_LOBE_POWER = 1 / 20;

export interface Separation {
  readonly fit: ToneFit;
  /** The standard uncertainty of each part of the excitation's phasor. */
  readonly sigma: number;
}

/**
 * Separates the excitation from whatever else a channel holds. Each round looks at what is still
 * unexplained, and adds more drift terms, mains harmonics or one stray tone to the model. What is left
 * when `maxWork` runs out counts as noise.
 */
export function separate(series: Series, excitation: Source, maxWork: number): Separation {
  let model: ToneModel = { sources: [excitation], driftDegree: 2 };
  for (let work = 0; ; ) {
    const fit = fitTones(series, model);
    work += fit.work;
    const residualSpectrum = new Periodogram(series, fit.residual);
    const hasRoom = 2 * frequenciesOf(fit).length + fit.driftDegree < series.values.length / 3;
    const extended = hasRoom && work < maxWork ? extend(fit, residualSpectrum) : undefined;
    if (!extended) return { fit, sigma: phasorSigma(fit, residualSpectrum) };
    model = extended;
  }
}

function extend(fit: ToneFit, residualSpectrum: Periodogram): ToneModel | undefined {
  const { sources, driftDegree } = fit;
  const { binHz } = residualSpectrum;
  const excitationHz = at(sources, 0).frequencyHz;
  const known = frequenciesOf(fit);
  const isNew = (hz: number): boolean => known.every((other) => Math.abs(hz - other) > binHz / 2);
  const peakHz = residualSpectrum.strongest(
    (hz) => isNew(hz) && Math.abs(hz - excitationHz) > STRAY_CLEARANCE_BINS * binHz,
  );
  const threshold = Math.max(
    residualSpectrum.significantPower(),
    (NEGLIGIBLE_AMPLITUDE * magnitude(excitationOf(fit))) ** 2,
  );
  if (peakHz === undefined || residualSpectrum.powerAt(peakHz) < threshold) return undefined;

  // A polynomial follows about half a cycle with each degree; it must not reach the excitation or the mains.
  const driftLimitHz = Math.min(excitationHz / 2, MAINS_LOW_HZ - binHz / 2);
  const isSlow = peakHz < Math.min(driftLimitHz, (1 + driftDegree / 2) * binHz);
  if (isSlow && driftDegree < Math.min(MAX_DRIFT_DEGREE, excitationHz / binHz))
    return { sources, driftDegree: driftDegree + 1 };

  const strong = Math.max(threshold, SIDE_LOBE_POWER * residualSpectrum.powerAt(peakHz));
  const mains = sources.find((source) => source.kind === "mains");
  const mainsHz = mains?.frequencyHz ?? likeliestMains(residualSpectrum, strong);
  const added = ordersBelowNyquist(mainsHz, residualSpectrum).filter((order) => {
    const hz = order * mainsHz;
    const bins = Math.abs(hz - excitationHz) / binHz;
    // The excitation's own fit soaks up a close harmonic and hides it, so those are always included.
    if (bins < 2)
      return bins >= RESOLVABLE_BINS && !mains?.orders.includes(order) && (bins <= 0.5 || isNew(hz));
    return isNew(hz) && residualSpectrum.powerAt(hz) >= strong;
  });
  if (added.some((order) => Math.abs(order * mainsHz - peakHz) < binHz / 2)) {
    const orders = [...(mains?.orders ?? []), ...added];
    const others = sources.filter((source) => source !== mains);
    return {
      sources: [...others, { kind: "mains", frequencyHz: mainsHz, orders, tracked: true }],
      driftDegree,
    };
  }
  if (sources.filter((source) => source.kind === "stray").length === MAX_STRAYS) return undefined;
  return {
    sources: [...sources, { kind: "stray", frequencyHz: peakHz, orders: [1], tracked: true }],
    driftDegree,
  };
}

function ordersBelowNyquist(mainsHz: number, { nyquistHz, binHz }: Periodogram): number[] {
  const length = Math.min(MAX_MAINS_ORDER, Math.floor((nyquistHz - binHz / 2) / mainsHz));
  return Array.from({ length }, (_, index) => index + 1);
}

/** The frequency whose harmonics hold the most power. Of equals, the one nearest to 50 or 60 Hz. */
function likeliestMains(residualSpectrum: Periodogram, strong: number): number {
  const orders = ordersBelowNyquist(MAINS_LOW_HZ, residualSpectrum);
  const stepHz = residualSpectrum.binHz / 4 / Math.max(8, orders.length);
  let best = { mainsHz: 50, score: 0 };
  if (orders.length === 0) return best.mainsHz;
  for (let mainsHz = MAINS_LOW_HZ; mainsHz <= MAINS_HIGH_HZ; mainsHz += stepHz) {
    let total = 0;
    for (const order of orders) total += Math.max(0, residualSpectrum.powerAt(order * mainsHz) - strong);
    const score = total * (1 - 0.02 * Math.min(Math.abs(mainsHz - 50), Math.abs(mainsHz - 60)));
    if (score > best.score) best = { mainsHz, score };
  }
  return best.mainsHz;
}
