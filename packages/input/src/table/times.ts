const DAY_S = 86_400;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK = /^(?:(\d+)(?:d ?|[-. ]))?(\d+):([0-5]?\d)(?::([0-5]?\d|60))?([.,]\d+)? ?([ap]m)?$/i;
const DATE = /^(\d{1,4}|[a-z]{3,9})[-/. ]+(\d{1,2}|[a-z]{3,9})[-/., ]+(\d{1,4})(?:(?:T|,? +|_)(\d+:.*))?$/i;
const ZONE = / ?(?:Z|UTC|([-+])(\d\d):?(\d\d)?)$/;

export type Refuse = (row: number, cause: string) => never;

export const looksLikeDate = (cell: string): boolean => DATE.test(cell);

export const looksLikeTime = (cell: string): boolean => /\d:\d/.test(cell) || looksLikeDate(cell);

/** Clock times become seconds as they stand; dates become seconds since the first row. Empty cells are NaN. */
export function parseTimes(cells: readonly string[], refuse: Refuse): Float64Array {
  const first = cells.find((cell) => cell !== "") ?? "";
  return DATE.test(first) ? parseDates(cells, refuse) : parseClocks(cells, refuse);
}

function clockSeconds(text: string, ofDay: boolean): number {
  const [, days = 0, first, second, third, fraction = "", half] = CLOCK.exec(text) ?? [];
  const part = Number(`0${fraction.replace(",", ".")}`);
  // Spreadsheets shorten durations to 12:34.5; a bare 12:34 could be hours or minutes.
  if (third === undefined && !ofDay && !half)
    return fraction ? Number(first) * 60 + Number(second) + part : Number.NaN;
  const hours = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
  return Number(days) * DAY_S + hours * 3600 + Number(second) * 60 + Number(third ?? 0) + part;
}

function parseClocks(cells: readonly string[], refuse: Refuse): Float64Array {
  let previousS = 0;
  let midnightsS = 0;
  return Float64Array.from(cells, (cell, row) => {
    if (cell === "") return Number.NaN;
    const seconds = clockSeconds(cell, false);
    if (Number.isNaN(seconds)) refuse(row, "is not a time; write it as hours:minutes:seconds");
    if (previousS < DAY_S && seconds + DAY_S - previousS <= 3600) midnightsS += DAY_S;
    previousS = seconds;
    return seconds + midnightsS;
  });
}

function dateSeconds(cell: string, dayFirst: boolean): number {
  const [, a = "", b = "", c = "", time = "0:00"] = DATE.exec(cell) ?? [];
  let [year, month, day] = [c, a, b];
  if (/^\d{4}$/.test(a)) [year, month, day] = [a, b, c];
  else if (/^\d/.test(a) && (dayFirst || /^\D/.test(b) || /^\d+\./.test(cell))) [month, day] = [b, a];
  const monthIndex = /^\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.slice(0, 3).toLowerCase());
  const date = new Date(Date.UTC(Number(year) + (year.length <= 2 ? 2000 : 0), monthIndex, Number(day)));
  if (date.getUTCMonth() !== monthIndex) return Number.NaN;
  const [, sign, hours = 0, minutes = 0] = ZONE.exec(time) ?? [];
  const zoneS = (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60);
  return date.getTime() / 1000 + clockSeconds(time.replace(ZONE, ""), true) - zoneS;
}

function parseDates(cells: readonly string[], refuse: Refuse): Float64Array {
  const rows = [...cells.keys()].filter((row) => cells[row] !== "");
  const read = (
    dayFirst: boolean,
  ): { seconds: Float64Array; badAt: number; gapS: number; gapRow: number } => {
    const seconds = new Float64Array(cells.length).fill(Number.NaN);
    let [startS, previousS, gapS, gapRow] = [Number.NaN, 0, 0, 0];
    for (const row of rows) {
      const stampS = dateSeconds(cells[row] as string, dayFirst);
      if (Number.isNaN(stampS)) return { seconds, badAt: row, gapS: Infinity, gapRow };
      if (row === rows[0]) startS = stampS;
      const sinceS = Math.round((stampS - startS) * 1e6) / 1e6;
      if (Math.abs(sinceS - previousS) > gapS) [gapS, gapRow] = [Math.abs(sinceS - previousS), row];
      seconds[row] = previousS = sinceS;
    }
    return { seconds, badAt: -1, gapS, gapRow };
  };
  const monthFirst = read(false);
  // The wrong order turns midnight into a jump of a month, so a log without such a jump is read rightly.
  if (monthFirst.gapS < DAY_S) return monthFirst.seconds;
  const dayFirst = read(true);
  if (dayFirst.badAt >= 0 && monthFirst.badAt >= 0)
    refuse(Math.max(dayFirst.badAt, monthFirst.badAt), "is not a date and time");
  if (dayFirst.badAt >= 0) return monthFirst.seconds;
  if (monthFirst.badAt >= 0 || dayFirst.gapS < DAY_S || dayFirst.gapS === monthFirst.gapS)
    return dayFirst.seconds;
  return refuse(dayFirst.gapRow, "may have the day or the month first; write dates as 2024-01-31");
}
