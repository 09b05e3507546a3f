import {
  type Assessment,
  assessCell,
  DAY_MS,
  type Level,
  learnBaseline,
  levelOf,
  READINGS_TO_CONFIRM,
  type Reading,
  type Thresholds,
} from "@cellwarden/battery/impedance";
import type { Pack } from "@cellwarden/config";
import type { SpectrumPoint } from "@cellwarden/proto";
import { packReadings, type SavedCell, unpackReadings } from "./saved-state.ts";

/** Enough for the trend. The recorder keeps every result. */
const MAX_READINGS = 64;
const MIN_SPACING_MS = 0.8 * DAY_MS;

/** One cell's baseline, recent readings and level. */
export class CellHealth {
  readonly thresholds: Thresholds;
  assessment: Assessment | undefined;
  /** Why the last measurement failed. */
  problem: string | undefined;
  /** Of the last measurement, where it was made since the start. */
  detail: { uncertaintyOhm: number; spectrum: SpectrumPoint[] } | undefined;
  readonly #configuredOhm: number | undefined;
  #ownOhm: number | undefined;
  #wasReset: boolean;
  #readings: Reading[];

  constructor({ impedance }: Pack, cell: number, saved: SavedCell | undefined) {
    const { warningPercent, faultPercent, baselineOhm } = { ...impedance, ...impedance.cells[cell] };
    this.thresholds = { warningPercent, faultPercent };
    this.#configuredOhm = baselineOhm;
    this.#ownOhm = saved?.baselineOhm;
    this.#wasReset = saved?.wasReset ?? false;
    this.#readings = unpackReadings(saved?.readings ?? []);
    this.problem = saved?.problem;
    this.#assess(saved?.level ?? "normal");
  }

  get baselineOhm(): number | undefined {
    return this.#wasReset ? this.#ownOhm : (this.#configuredOhm ?? this.#ownOhm);
  }

  get level(): Level {
    return this.assessment?.level ?? "normal";
  }

  get latest(): Reading | undefined {
    return this.#readings.at(-1);
  }

  /** Whether the last reading points to another level, which further readings must confirm. */
  get needsConfirmation(): boolean {
    const { latest, baselineOhm, level } = this;
    if (!latest || !baselineOhm) return false;
    return levelOf((100 * latest.correctedOhm) / baselineOhm, this.thresholds, level) !== level;
  }

  add(reading: Reading): void {
    const readings = this.#readings;
    readings.push(reading);
    this.problem = undefined;
    this.#ownOhm ??= learnBaseline(readings);
    // Older readings are thinned to one a day, so that repeats neither crowd out nor outweigh the rest.
    const older = readings.length - 1 - READINGS_TO_CONFIRM;
    const spacingMs = (readings[older]?.timeMs ?? Number.NaN) - (readings[older - 1]?.timeMs ?? Number.NaN);
    if (Math.abs(spacingMs) < MIN_SPACING_MS) readings.splice(older, 1);
    if (readings.length > MAX_READINGS) readings.shift();
    this.#assess(this.level);
  }

  /** For a new cell. Without a value, its baseline is learned. */
  reset(baselineOhm: number | undefined): void {
    this.#ownOhm = baselineOhm;
    this.#wasReset = true;
    this.#readings = [];
    this.assessment = this.problem = this.detail = undefined;
  }

  toSaved(): SavedCell {
    const { level, problem } = this;
    return {
      baselineOhm: this.#ownOhm,
      wasReset: this.#wasReset,
      level,
      problem,
      readings: packReadings(this.#readings),
    };
  }

  #assess(previous: Level): void {
    const { baselineOhm, latest } = this;
    if (baselineOhm && latest)
      this.assessment = assessCell(this.#readings, baselineOhm, this.thresholds, previous);
  }
}
