import type { Capture } from "@cellwarden/battery/impedance";
import { at } from "@cellwarden/battery/numeric";
import { InputError } from "@cellwarden/input";
import { describeTable, readTable } from "@cellwarden/input/table";
import { completeRows } from "./complete-rows.ts";

export interface CaptureColumns {
  readonly timeColumn?: string;
  readonly voltageColumn?: string;
  readonly currentColumn?: string;
  readonly sheet?: string;
}

export function readCapture(
  file: string,
  chosen: CaptureColumns,
): { capture: Capture; summary: string; warnings: string[] } {
  const table = readTable(
    file,
    {
      time: {
        names: ["time", "t", "timestamp", "elapsed time", "elapsed", "test time", "seconds"],
        unit: "s",
        override: chosen.timeColumn,
        flag: "--time-column",
      },
      voltage: {
        names: ["voltage", "v", "u", "volts", "cell voltage", "v cell", "v bat", "potential", "ewe"],
        unit: "V",
        override: chosen.voltageColumn,
        flag: "--voltage-column",
      },
      current: {
        names: [
          "current",
          "i",
          "amps",
          "cell current",
          "i cell",
          "i bat",
          "excitation current",
          "excitation",
        ],
        unit: "A",
        override: chosen.currentColumn,
        flag: "--current-column",
      },
    },
    { withoutHeadings: ["time", "voltage", "current"], sheet: { override: chosen.sheet, flag: "--sheet" } },
  );
  const { time, voltage, current } = table.columns;
  const { rows, warnings } = completeRows(file, table, [time, voltage, current]);
  if (at(time, 0) > at(time, time.length - 1)) rows.reverse();
  const pick = (column: Float64Array): Float64Array => Float64Array.from(rows, (row) => at(column, row));

  const timeS = evenlySpaced(pick(time));
  const bad = timeS.findIndex((now, index) => index > 0 && now <= at(timeS, index - 1));
  if (bad >= 0) {
    const [before, now] = [bad - 1, bad].map((index) => at(time, at(rows, index)));
    throw new InputError(`the time must rise from row to row, but ${now} s follows ${before} s`, {
      file,
      line: table.lines[at(rows, bad)],
    });
  }
  return {
    capture: { timeS, voltageV: pick(voltage), currentA: pick(current) },
    summary: describeTable(table),
    warnings,
  };
}

/**
 * Undoes the rounding of printed times, which would act as jitter: at 5.4 kHz, four decimals are half a
 * sample. Times that are uneven by more than their rounding stay as they are.
 */
function evenlySpaced(timeS: Float64Array): Float64Array {
  const count = timeS.length;
  if (count < 3) return timeS;
  const elapsedS = timeS.map((time) => time - at(timeS, 0));
  const middle = (count - 1) / 2;
  const meanS = elapsedS.reduce((sum, time) => sum + time, 0) / count;
  const stepS =
    elapsedS.reduce((sum, time, index) => sum + time * (index - middle), 0) / ((count ** 3 - count) / 12);
  const even = elapsedS.map((_, index) => meanS + (index - middle) * stepS);
  const isRoundedTo = (unitS: number): boolean =>
    elapsedS.every((time) => Math.abs(time / unitS - Math.round(time / unitS)) < 0.01);
  const roundingS = [1e-3, 1e-4, 1e-5, 1e-6].find(isRoundedTo) ?? 0;
  // Times that count up in their last digit are exact, and a row lost among them must stay a gap.
  const unitSteps = elapsedS.filter(
    (time, index) => Math.round((time - (elapsedS[index - 1] ?? 0)) / roundingS) === 1,
  );
  const toleranceS = unitSteps.length > 0.9 * count ? 0 : 0.55 * roundingS;
  return stepS > 0 && elapsedS.every((time, index) => Math.abs(time - at(even, index)) <= toleranceS)
    ? even
    : elapsedS;
}
