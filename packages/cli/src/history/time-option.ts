import { InvalidArgumentError } from "commander";

const UNIT_S: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/;

function secondsIn(text: string): number {
  const [, count, unit = ""] = /^(\d+(?:\.\d+)?)([smhd])$/.exec(text) ?? [];
  return Number(count) * (UNIT_S[unit] ?? Number.NaN);
}

/** Reads 10, 10s, 5m, 1h or 1d. */
export function wholeSeconds(text: string): number {
  const seconds = /^\d+$/.test(text) ? Number(text) : secondsIn(text);
  if (Number.isInteger(seconds) && seconds > 0 && seconds < 2 ** 32) return seconds;
  throw new InvalidArgumentError("Expected whole seconds, or a length such as 5m, 1h or 1d.");
}

/** Reads an ISO 8601 time, which is in UTC unless it says otherwise, Unix seconds, or an age such as 2h. */
export function unixTime(text: string): number {
  const [, date, time = "00:00", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  // Date.parse would take the 30th of February for a day in March.
  const isDate = date !== undefined && new Date(date).getUTCDate() === Number(date.slice(8));
  const unixS = isDate
    ? Date.parse(`${date}T${time}${zone}`) / 1000
    : /^(0|\d{9,11})(\.\d+)?$/.test(text)
      ? Number(text)
      : Date.now() / 1000 - secondsIn(text);
  if (Number.isFinite(unixS)) return unixS;
  throw new InvalidArgumentError(
    "Expected a time such as 2030-01-31, 2030-01-31T12:00Z, or 2h for two hours ago.",
  );
}
