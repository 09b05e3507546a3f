import { type Chemistry, factsOf } from "../chemistry/index.ts";
import { at } from "../numeric/index.ts";

/** One reading of a cell. A voltage that was not measured is NaN. */
export interface CellSample {
  readonly currentA: number;
  readonly voltageV: number;
  readonly temperatureC: number;
  readonly chopper?: ChopperReading | undefined;
  /** Where the sample is the mean cell of a string. */
  readonly extremes?: CellExtremes | undefined;
}

/** A string's highest and lowest cell: their voltages, and how far their charges lie above and below the mean. */
export interface CellExtremes {
  readonly highestV: number;
  readonly lowestV: number;
  readonly above: number;
  readonly below: number;
}

/** The voltage with a chopper's switch off, its fall when the switch is on, and the current that then leaves. */
export interface ChopperReading {
  readonly offVoltageV: number;
  readonly stepV: number;
  readonly onCurrentA: number;
}

/** A test of one cell, in columns of equal length. Time never falls, and current is positive into the cell. */
export interface CellLog {
  readonly file: string;
  readonly timeS: Float64Array;
  readonly currentA: Float64Array;
  /** NaN where the row has none. */
  readonly voltageV: Float64Array;
  readonly temperatureC: Float64Array;
  /** The tester's own count of charge, with the sign of the current. */
  readonly ah?: Float64Array;
}

/** Any other voltage is a sensor's fault, or a ruined cell's, and says nothing about the charge. */
export function isPossibleCellV(chemistry: Chemistry, voltageV: number): boolean {
  const { dead, max } = factsOf(chemistry).cellV;
  return voltageV > 0.95 * dead && voltageV < 1.1 * max;
}

/** No cell in service carries more, so such a reading is a sensor's fault or its code for no value. */
export const isPossibleCRate = (cRate: number): boolean => Math.abs(cRate) < 50;

/** Calls `visit` for each row in turn, with the time since the row before. */
export function forEachRow(
  log: CellLog,
  visit: (stepS: number, sample: CellSample, row: number) => void,
): void {
  for (let row = 0; row < log.timeS.length; row++) {
    const stepS = (log.timeS[row] as number) - (log.timeS[Math.max(0, row - 1)] as number);
    const sample = {
      currentA: log.currentA[row] as number,
      voltageV: log.voltageV[row] as number,
      temperatureC: log.temperatureC[row] as number,
    };
    visit(stepS, sample, row);
  }
}

/** The charge since the first row, by the trapezoid rule. */
export function integrateCurrent({ timeS, currentA }: CellLog): Float64Array {
  const chargeAh = new Float64Array(timeS.length);
  for (let row = 1; row < timeS.length; row++) {
    const meanA = (at(currentA, row - 1) + at(currentA, row)) / 2;
    chargeAh[row] = at(chargeAh, row - 1) + (meanA * (at(timeS, row) - at(timeS, row - 1))) / 3600;
  }
  return chargeAh;
}
