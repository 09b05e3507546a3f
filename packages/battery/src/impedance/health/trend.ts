import { at, mean, median } from "../../numeric/index.ts";

export const DAY_MS = 86_400_000;

/** A resistance corrected to 25 °C, and the wall time at which it was measured. */
export interface Reading {
  readonly timeMs: number;
  readonly correctedOhm: number;
}

/** Compound growth, since corrosion and drying out speed up as they go on. */
export interface Trend {
  /** The fitted resistance at the time of the last reading. */
  readonly latest: Reading;
  readonly growthPerDay: number;
  /** Whether the growth stands clear of the scatter. */
  readonly isRising: boolean;
}

const WINDOW_DAYS = 60;
/** The window reaches further back when readings are rare. */
const WANTED_READINGS = 12;
const MAX_AGE_DAYS = 1100;
const MIN_READINGS = 6;
const MIN_SPAN_DAYS = 14;
const MIN_SIGMAS = 4;
const HORIZON_DAYS = 365;

/** The trend of the last 60 days of `readings`, which are in order of time. Wild readings are left out. */
export function fitTrend(readings: readonly Reading[]): Trend | undefined {
  const lastMs = readings.at(-1)?.timeMs ?? 0;
  const firstRecent = readings.findLastIndex(({ timeMs }) => timeMs < lastMs - WINDOW_DAYS * DAY_MS) + 1;
  const points = readings
    .slice(Math.max(0, Math.min(firstRecent, readings.length - WANTED_READINGS)))
    .map(({ timeMs, correctedOhm }) => ({ day: (timeMs - lastMs) / DAY_MS, log: Math.log(correctedOhm) }))
    // A wall clock that was wrong for a while leaves readings in the future or the far past.
    .filter(({ day }) => day <= 0 && day > -MAX_AGE_DAYS);
  if (points.length < MIN_READINGS || -at(points, 0).day < MIN_SPAN_DAYS) return undefined;

  const { residuals } = fitLine(points);
  const limit = 6 * median(residuals);
  const line = fitLine(points.filter((_, index) => at(residuals, index) <= limit));
  if (!Number.isFinite(line.slope)) return undefined;
  return {
    latest: { timeMs: lastMs, correctedOhm: Math.exp(line.level) },
    growthPerDay: line.slope,
    isRising: line.slope > MIN_SIGMAS * line.slopeSigma,
  };
}

/** When the trend reaches a resistance, if that is within a year of the last reading. */
export function forecastMs({ latest, growthPerDay, isRising }: Trend, targetOhm: number): number | undefined {
  const days = Math.max(0, Math.log(targetOhm / latest.correctedOhm) / growthPerDay);
  return isRising && days <= HORIZON_DAYS ? Math.round(latest.timeMs + days * DAY_MS) : undefined;
}

interface Line {
  readonly level: number;
  readonly slope: number;
  readonly slopeSigma: number;
  readonly residuals: number[];
}

function fitLine(points: readonly { day: number; log: number }[]): Line {
  const meanDay = mean(points.map(({ day }) => day));
  const spread = mean(points.map(({ day }) => (day - meanDay) ** 2));
  const slope = mean(points.map(({ day, log }) => (day - meanDay) * log)) / spread;
  const level = mean(points.map(({ log }) => log)) - slope * meanDay;
  const residuals = points.map(({ day, log }) => Math.abs(log - level - slope * day));
  const slopeSigma = Math.sqrt(
    mean(residuals.map((residual) => residual ** 2)) / (spread * (points.length - 2)),
  );
  return { level, slope, slopeSigma, residuals };
}
