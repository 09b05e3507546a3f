import type { FoundColumn } from "@cellwarden/input/table";
import { DAY_S, sinceFirst, stampUnit } from "../soc/cell-file/time-units.ts";

export interface ReadingTimes {
  /** NaN where a row has no time. */
  readonly timeS: Float64Array;
  /** For the user, if the unit was only assumed. */
  readonly doubt?: string;
}

/** The times in seconds. The detector counts days, so a wrong unit would hide a drift. */
export function readingTimes(times: Float64Array, { heading, unitFrom }: FoundColumn): ReadingTimes {
  if (unitFrom) return { timeS: times };
  const first = times.find(Number.isFinite) ?? Number.NaN;
  const unitS = stampUnit(first)?.[1];
  if (unitS === 1) return { timeS: times };
  // A clock in plain seconds may pass for a spreadsheet's days, unless its heading speaks of a date.
  if (unitS !== undefined && (unitS !== DAY_S || /date/i.test(heading)))
    return { timeS: sinceFirst(times, unitS, first) };
  const advice = 'if that is wrong, name it "time (ms)", "time (min)", "time (h)" or "time (days)"';
  return {
    timeS: times,
    doubt: `${JSON.stringify(heading)} states no unit, so it is read as seconds; ${advice}`,
  };
}
