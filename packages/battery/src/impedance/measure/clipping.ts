import { at, mean } from "../../numeric/index.ts";
import { magnitude } from "../complex.ts";
import { CaptureRefused } from "./capture.ts";
import {
  excitationOf,
  fitTones,
  type Series,
  type Source,
  type ToneFit,
  type ToneModel,
} from "./tone-fit.ts";

/** The error that clipping may cause in the excitation's amplitude. */
const MAX_BIAS = 0.005;
/** However few samples it touches, a cut this deep, as a share of the excitation's amplitude, is clipping. */
const MAX_DEPTH = 0.25;

/**
 * Samples that share a channel's highest or lowest value may sit on a rail, or may only repeat because the
 * signal does. A fit to the other samples tells which: it passes beyond a rail.
 */
export function refuseClipping(channel: "voltage" | "current", series: Series, fit: ToneFit): void {
  const { values } = series;
  const [highest, lowest] = [indicesOf(values, Math.max(...values)), indicesOf(values, Math.min(...values))];
  const onRails = [...highest, ...lowest];
  const share = onRails.length / values.length;
  if (share === 0 || share > 1) return;
  const isSquareWave = channel === "current" && share > 0.95;
  // Four samples a cycle of a clean sine leave too few others to judge by.
  const isSparse = share > 0.45 && share < 0.55 && new Set(values).size <= 4;
  if (isSquareWave || isSparse) return;

  if (share < 0.6) {
    const { residual } = fitTones(series, withoutHarmonics(series, fit), onRails);
    const depth = mean([
      ...highest.map((index) => -at(residual, index)),
      ...lowest.map((index) => at(residual, index)),
    ]);
    const ignored = new Set(onRails);
    const noise = Math.sqrt(
      mean(residual.filter((_, index) => !ignored.has(index)).map((value) => value ** 2)),
    );
    const allowed = magnitude(excitationOf(fit)) * Math.min(MAX_DEPTH, MAX_BIAS / (2 * share));
    if (depth <= allowed + (4 * noise) / Math.sqrt(onRails.length)) return;
  }
  throw new CaptureRefused(
    "clipping",
    `the ${channel} is clipped in ${Math.ceil(100 * share)} % of its samples; lower the gain or the excitation`,
  );
}

/** Where `value` occurs, if it does so more often than chance would have it. */
function indicesOf(values: Float64Array, value: number): number[] {
  const indices: number[] = [];
  for (let index = values.indexOf(value); index >= 0; index = values.indexOf(value, index + 1))
    indices.push(index);
  return indices.length > 2 ? indices : [];
}

/** Leaves out tones at harmonics of the excitation, since they would fit its clipped peaks and hide the clipping. */
function withoutHarmonics({ durationS }: Series, { sources, driftDegree }: ToneFit): ToneModel {
  const excitationHz = at(sources, 0).frequencyHz;
  const isHarmonic = (hz: number): boolean =>
    Math.abs(hz - Math.round(hz / excitationHz) * excitationHz) * durationS < 0.5;
  const [excitation, ...others] = sources as [Source, ...Source[]];
  const kept = others.map((source) => ({
    ...source,
    orders: source.orders.filter((order) => !isHarmonic(order * source.frequencyHz)),
  }));
  return { sources: [excitation, ...kept.filter(({ orders }) => orders.length > 0)], driftDegree };
}
