import { at, sum } from "../numeric/index.ts";
import type { Band, CellRecord } from "./drift-state.ts";
import { againstHigherSide, againstNeighbours, knownMedian } from "./neighbours.ts";

/** The least fall that counts. A leak of 1 mV a day gets there in three weeks. */
export const MARGIN_V = 0.018;
/** A fall must also be this many times the typical cell's change, and the cell's own mean rise. */
const SCATTERS = 7.5;
/** A band is 1 % of the voltage wide, so it suits a 2 V cell as well as a 12 V block. */
const BAND_WIDTH = 0.01;
/** The time constant with which the usual offset follows the cell, so that slow ageing is no drift. */
export const MEMORY_DAYS = 60;
export const LEARNING_DAYS = 2;
/** The share of a day's readings in which the cell must have fallen. */
const MOST = 0.75;

export const bandIndexOf = (medianV: number): number => Math.round(Math.log(medianV) / BAND_WIDTH);

export function newBand(index: number, day: number, cellCount: number): Band {
  const blank = { usualV: 0, days: 0, readings: 0, sumV: 0, fallen: 0, hadFallen: false };
  return { index, learntDay: day, cells: Array.from({ length: cellCount }, () => ({ ...blank })) };
}

/** Counts one reading of the string, and in it each cell that has fallen from its usual place. */
export function addReading(band: Band, offsetsV: readonly number[], records: readonly CellRecord[]): void {
  const usualV = band.cells.map(({ usualV, days }) => (days >= LEARNING_DAYS ? usualV : Number.NaN));
  const changesV = againstNeighbours(offsetsV.map((offsetV, cell) => offsetV - at(usualV, cell)));
  const marginV = Math.max(MARGIN_V, SCATTERS * knownMedian(changesV.map(Math.abs)));
  const [placesV, usualPlacesV] = [againstHigherSide(offsetsV), againstNeighbours(usualV)];
  for (const [index, cell] of band.cells.entries()) {
    if (Number.isNaN(at(offsetsV, index))) continue;
    cell.readings++;
    cell.sumV += at(offsetsV, index);
    const [record, changeV] = [at(records, index), at(changesV, index)];
    if (changeV > 0) record.risesV += changeV;
    // A noisy or resistive cell swings both ways, and a leaking one only falls.
    const swingV = (SCATTERS * record.risesV) / record.readings;
    // An offset grows with the slope of the curve, so a large one also varies widely within a band.
    const neededV = Math.max(marginV, swingV, Math.abs(at(usualPlacesV, index)) / 2);
    // A balancer brings a high cell down to its neighbours, and no further.
    if (-changeV > neededV && -at(placesV, index) > neededV) cell.fallen++;
  }
}

export function fellMostOfDay(bands: readonly Band[], cell: number): boolean {
  const today = bands.map(({ cells }) => at(cells, cell));
  return 2 * sum(today.map(({ fallen }) => fallen)) > sum(today.map(({ readings }) => readings));
}

/** Learns from the day's readings. Returns the cells that had fallen on this day and on the one before it in this band. */
export function closeDay(band: Band, day: number): number[] {
  const repeated: number[] = [];
  const weight = 1 - Math.exp(-(day - band.learntDay) / MEMORY_DAYS);
  for (const [index, cell] of band.cells.entries()) {
    if (cell.readings === 0) continue;
    band.learntDay = day;
    const hasFallen = cell.fallen >= MOST * cell.readings;
    if (hasFallen && cell.hadFallen) repeated.push(index);
    cell.hadFallen = hasFallen;
    const todayV = cell.sumV / cell.readings;
    // The lower of the first days, since one false high reading would make every later one a fall.
    if (cell.days < LEARNING_DAYS) cell.usualV = cell.days === 0 ? todayV : Math.min(cell.usualV, todayV);
    else cell.usualV += weight * Math.min(todayV - cell.usualV, MARGIN_V);
    cell.days++;
    cell.readings = cell.sumV = cell.fallen = 0;
  }
  return repeated;
}
