import { at } from "../numeric/index.ts";
import {
  addReading,
  bandIndexOf,
  closeDay,
  fellMostOfDay,
  LEARNING_DAYS,
  MARGIN_V,
  MEMORY_DAYS,
  newBand,
} from "./band.ts";
import { type Band, type DriftState, emptyDriftState } from "./drift-state.ts";
import { LoadCorrection } from "./load-correction.ts";
import { againstNeighbours, knownMedian } from "./neighbours.ts";

export interface StringReading {
  /** It must not run backwards. */
  readonly timeS: number;
  /** In the order of the string; NaN for a cell that was not read. */
  readonly voltagesV: readonly number[];
  readonly currentA?: number | undefined;
}

export interface CellVerdict {
  readonly cell: number;
  readonly kind: "drifting" | "low";
  /** The time of the reading from which this verdict has stood. */
  readonly sinceS: number;
}

/** With fewer, nobody can say which cell has moved. */
export const MIN_CELLS = 3;
/** No drift can be found in fewer days of readings: a fall must show, and then repeat twice. */
export const MIN_DAYS = LEARNING_DAYS + 3;
/** Bounds the memory. They span 3.05 to 4.2 V, and the one that was used longest ago makes room. */
const MAX_BANDS = 32;
/** What is left, after a day, of the weight of older readings. */
const DAILY_FADE = 0.8;
/** A low cell shows only where the curve is steep, so it need not be low in most readings. */
const LOW_SHARE = 1 / 3;
/** An LFP cell's drift shows only near full or empty, where a pack may go but once a month. */
const HEALING_DAYS = 30;

export const dayOf = (timeS: number): number => Math.floor(timeS / 86_400);

/**
 * Finds the cells that fall away from their neighbours. A cell is compared only with its own past at the same
 * pack voltage, so an offset that moves with the charge is no drift, and no curve of the chemistry is needed.
 */
export class DriftDetector {
  readonly #state: DriftState;
  readonly #load: LoadCorrection;

  /** Works on `state` in place. */
  constructor(state: DriftState) {
    this.#state = state;
    this.#load = new LoadCorrection(state.load);
  }

  add({ timeS, voltagesV, currentA }: StringReading): void {
    const state = this.#state;
    const medianV = knownMedian(voltagesV);
    // Loggers write 0 V or 65.535 V for a value that they lack.
    const offsetsV = voltagesV.map((voltageV) =>
      Math.abs(voltageV - medianV) < medianV / 2 ? voltageV - medianV : Number.NaN,
    );
    if (offsetsV.filter(Number.isFinite).length < MIN_CELLS) return;
    const loaded = { medianV, offsetsV };
    const rested = this.#load.withoutLoad(loaded, currentA);
    if (!rested || rested.medianV <= 0) return;
    if (dayOf(timeS) > dayOf(state.latestS ?? timeS)) this.endDay();
    state.latestS = timeS;
    this.#countLow(rested.offsetsV, timeS);
    addReading(this.#bandAt(rested.medianV, dayOf(timeS)), rested.offsetsV, state.cells);
  }

  /** Judges the readings of the latest day. The next day's first reading does so too. */
  endDay(): void {
    const { latestS, bands, cells } = this.#state;
    if (latestS === undefined) return;
    const fell = cells.map((_cell, index) => fellMostOfDay(bands, index));
    const repeated = new Set(bands.flatMap((band) => closeDay(band, dayOf(latestS))));
    for (const [index, cell] of cells.entries()) {
      if (fell[index] && cell.hadFallen) repeated.add(index);
      cell.hadFallen = at(fell, index);
      // The first repeat makes a suspect, and the second a drift.
      if (repeated.has(index))
        cell.fall = { quietDays: 0, sinceS: cell.fall && (cell.fall.sinceS ?? latestS) };
      else if (cell.fall && ++cell.fall.quietDays >= HEALING_DAYS) cell.fall = undefined;
      cell.risesV *= DAILY_FADE;
      cell.readings *= DAILY_FADE;
      cell.lowReadings *= DAILY_FADE;
    }
    this.#load.fade(DAILY_FADE);
    this.#state.bands = bands.filter(({ learntDay }) => dayOf(latestS) - learntDay <= MEMORY_DAYS);
  }

  verdicts(): CellVerdict[] {
    return this.#state.cells.flatMap(({ fall, lowSinceS }, cell): CellVerdict[] => {
      if (fall?.sinceS !== undefined) return [{ cell, kind: "drifting", sinceS: fall.sinceS }];
      return lowSinceS === undefined ? [] : [{ cell, kind: "low", sinceS: lowSinceS }];
    });
  }

  /** The bands are kept in the order in which they were last used. */
  #bandAt(medianV: number, day: number): Band {
    const { bands, cells } = this.#state;
    const index = bandIndexOf(medianV);
    const band = bands.find((each) => each.index === index) ?? newBand(index, day, cells.length);
    this.#state.bands = [...bands.filter((each) => each !== band), band].slice(-MAX_BANDS);
    return band;
  }

  #countLow(offsetsV: readonly number[], timeS: number): void {
    for (const [index, placeV] of againstNeighbours(offsetsV).entries()) {
      if (Number.isNaN(placeV)) continue;
      const cell = at(this.#state.cells, index);
      cell.readings++;
      if (placeV < -MARGIN_V) cell.lowReadings++;
      // Half the share keeps a verdict, so that it does not come and go with the charge.
      const share = cell.lowSinceS === undefined ? LOW_SHARE : LOW_SHARE / 2;
      cell.lowSinceS = cell.lowReadings > share * cell.readings ? (cell.lowSinceS ?? timeS) : undefined;
    }
  }
}

/** The verdicts at the end of a whole log. */
export function checkCells(readings: Iterable<StringReading>, cellCount: number): CellVerdict[] {
  const detector = new DriftDetector(emptyDriftState(cellCount));
  for (const reading of readings) detector.add(reading);
  detector.endDay();
  return detector.verdicts();
}
