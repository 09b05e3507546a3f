import { InputError } from "@cellwarden/input";
import { columnFlag, describeColumn } from "@cellwarden/input/table";
import { at } from "../../numeric/index.ts";
import type { CellTable } from "./columns.ts";
import { fillGaps } from "./fill-gaps.ts";
import { addUpSteps, firstRestart, neverFalling } from "./restarts.ts";
import {
  DAY_S,
  isAbout,
  paceOfDates,
  sinceFirst,
  stampUnit,
  TIME_UNITS,
  timeUnitOf,
  typicalStep,
} from "./time-units.ts";

export interface Clock {
  readonly timeS: Float64Array;
  /** How it was read, for the user. */
  readonly description: string;
  /** The user, the dates or the way it is written leave no doubt of its unit. */
  readonly isSettled: boolean;
}

/** The time of each row, checked against the file's dates. */
export function readClock(table: CellTable): Clock {
  const datesS = readDates(table);
  const clock = inSeconds(table, datesS);
  const restart = firstRestart(clock.timeS);
  const falls = clock.timeS.some((timeS, row) => row > 0 && timeS < at(clock.timeS, row - 1));
  if (falls && table.format?.stepClock?.test(table.found.time.heading))
    return {
      ...clock,
      timeS: addUpSteps(clock.timeS, datesS),
      description: `${clock.description} with its steps added up`,
    };
  if (restart === undefined) return { ...clock, timeS: neverFalling(clock.timeS) };

  const { columns, found } = table;
  const rises = (times: Float64Array | undefined): boolean =>
    times !== undefined && firstRestart(fillGaps(times)) === undefined;
  const other = rises(columns.totalTime) ? found.totalTime : rises(datesS) ? found.dates : undefined;
  const advice = other
    ? `if this clock restarts at each step, give ${columnFlag("--time-column", other)}`
    : "sort the rows or, if this clock restarts at each step, pick another with --time-column";
  const [fromS, toS] = [at(neverFalling(clock.timeS), restart), at(clock.timeS, restart)];
  throw new InputError(`time goes back from ${fromS} to ${toS} s; ${advice}`, {
    file: table.file,
    line: table.lines[restart],
  });
}

function readDates({ columns, found }: CellTable): Float64Array | undefined {
  if (!columns.dates || !found.dates) return undefined;
  const stamps = fillGaps(columns.dates);
  if (found.dates.holds === "dates") return stamps;
  const unit = found.dates.holds === "numbers" ? stampUnit(at(stamps, 0)) : undefined;
  // A clock in plain seconds may pass for a spreadsheet's days, unless its heading speaks of a date.
  if (!unit || (unit[1] === DAY_S && !/date|dpt|real|absolute/i.test(found.dates.heading))) return undefined;
  return sinceFirst(stamps, unit[1]);
}

function inSeconds({ columns, found, file }: CellTable, datesS: Float64Array | undefined): Clock {
  const { time: column, dates } = found;
  const timeS = fillGaps(columns.time);
  const name = JSON.stringify(column.heading);
  const flag = (unit: string): string => columnFlag("--time-column", column, unit);
  const asWritten = { timeS, description: describeColumn(column), isSettled: column.holds !== "numbers" };
  if (column.unitFrom === "flag" || column.holds === "dates") return { ...asWritten, isSettled: true };

  const stamped = column.unitFrom ? undefined : stampUnit(at(timeS, 0));
  if (stamped && stamped[1] < 1)
    return {
      timeS: sinceFirst(timeS, stamped[1]),
      description: `${name} as Unix time in ${stamped[0]}`,
      isSettled: true,
    };

  const pace = datesS && paceOfDates(timeS, datesS);
  if (pace !== undefined && dates) {
    const proven = timeUnitOf(pace);
    const description = `${name} in ${proven?.[0]} (as ${JSON.stringify(dates.heading)} shows)`;
    if (proven && !column.unitFrom)
      return { timeS: timeS.map((time) => time * proven[1]), description, isSettled: true };
    if (isAbout(pace, 1)) return { ...asWritten, isSettled: true };
    const cause = `${JSON.stringify(dates.heading)} moves ${Number(pace.toPrecision(3))} s for each second of ${name}`;
    // The clock is finer than the dates, so it is worth keeping where only its unit is wrong.
    const writtenS = TIME_UNITS.find(([unit]) => unit === column.unit)?.[1] ?? 1;
    const trueUnit = column.holds === "numbers" ? timeUnitOf(pace * writtenS) : undefined;
    const byDates = trueUnit ? flag(trueUnit[0]) : columnFlag("--time-column", dates);
    throw new InputError(
      `${cause}; give ${byDates} if the dates are right, or ${flag(column.unit ?? "s")} if the clock is`,
      { file },
    );
  }

  if (stamped?.[1] !== DAY_S) return asWritten;
  if (/date/i.test(column.heading))
    return {
      timeS: sinceFirst(timeS, DAY_S),
      description: `${name} as a spreadsheet's days`,
      isSettled: true,
    };
  // Rows an hour apart or less are a small fraction of a day, and not a round one as a fast logger's step is.
  const stepMs = 1000 * typicalStep(timeS);
  if (stepMs > 50 || (stepMs > 0.9 && Math.abs(stepMs - Math.round(stepMs)) < 1e-4)) return asWritten;
  throw new InputError(
    `${name} may be in a spreadsheet's days or in seconds; give ${flag("days")} or ${flag("s")}`,
    { file },
  );
}
