import { median } from "../../numeric/index.ts";
import { DAY_MS, fitTrend, forecastMs, type Reading } from "./trend.ts";

export type Level = "normal" | "warning" | "fault";

/** Of the baseline. */
export interface Thresholds {
  readonly warningPercent: number;
  readonly faultPercent: number;
}

export interface Assessment {
  /** Of the baseline: the median of the last three readings, so that no single one raises an alarm. */
  readonly percent: number;
  readonly level: Level;
  readonly trendPercentPerYear: number | undefined;
  /** When a threshold that still lies ahead is expected to be reached. */
  readonly warningDueMs: number | undefined;
  readonly faultDueMs: number | undefined;
  /** Faulty, or expected to be so soon. */
  readonly replace: boolean;
}

/** A baseline and a change of level each rest on this many readings. */
export const READINGS_TO_CONFIRM = 3;
const HYSTERESIS_PERCENT = 5;
const REPLACE_WITHIN_DAYS = 90;

/** The median of a cell's first readings, once there are enough. */
export function learnBaseline(readings: readonly Reading[]): number | undefined {
  if (readings.length < READINGS_TO_CONFIRM) return undefined;
  return median(readings.slice(0, READINGS_TO_CONFIRM).map(({ correctedOhm }) => correctedOhm));
}

/** A level is left only well below its threshold, so that noise does not make an alarm come and go. */
export function levelOf(percent: number, thresholds: Thresholds, previous: Level): Level {
  if (percent >= thresholds.faultPercent - (previous === "fault" ? HYSTERESIS_PERCENT : 0)) return "fault";
  if (percent >= thresholds.warningPercent - (previous === "normal" ? 0 : HYSTERESIS_PERCENT))
    return "warning";
  return "normal";
}

/** `readings` are in order of time, and there is at least one. */
export function assessCell(
  readings: readonly Reading[],
  baselineOhm: number,
  thresholds: Thresholds,
  previous: Level,
): Assessment {
  const percent =
    (100 * median(readings.slice(-READINGS_TO_CONFIRM).map(({ correctedOhm }) => correctedOhm))) /
    baselineOhm;
  const level = readings.length < READINGS_TO_CONFIRM ? previous : levelOf(percent, thresholds, previous);
  const trend = fitTrend(readings);
  const dueMs = (threshold: number): number | undefined =>
    trend && forecastMs(trend, (baselineOhm * threshold) / 100);
  const faultDueMs = level === "fault" ? undefined : dueMs(thresholds.faultPercent);
  const soonMs = (readings.at(-1)?.timeMs ?? 0) + REPLACE_WITHIN_DAYS * DAY_MS;
  return {
    percent,
    level,
    trendPercentPerYear: trend && (100 * 365 * trend.growthPerDay * trend.latest.correctedOhm) / baselineOhm,
    warningDueMs: level === "normal" ? dueMs(thresholds.warningPercent) : undefined,
    faultDueMs,
    replace: level === "fault" || (faultDueMs !== undefined && faultDueMs <= soonMs),
  };
}
