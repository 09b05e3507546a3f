import type { Line } from "../line.ts";

export const DAY_US = 86_400e6;
const CLOCK_TIME = /^(\d{1,6}):([0-5]?\d):([0-5]?\d)(?:([:.,])(\d{1,6}))?$/;

/** `h:m:s:ms` in microseconds, or NaN. With more than three digits, or after a point, the last part is a fraction. */
export function parseClockUs(text: string): number {
  const [, hours, minutes, seconds, mark, last = ""] = CLOCK_TIME.exec(text) ?? [];
  const fraction = (mark === ":" ? last.padStart(3, "0") : last).padEnd(6, "0");
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1e6 + Number(fraction);
}

export function readClockUs(line: Line, field: number): number {
  const timeUs = parseClockUs(line.text(field));
  if (Number.isNaN(timeUs)) throw line.expected("a time such as 13:05:59:250", field);
  return timeUs;
}

/** Carries times of day on past midnight. */
export class TimeOfDay {
  #midnightUs: number;
  #lastUs: number;

  constructor(midnightUs = 0, startUs = Number.NaN) {
    this.#midnightUs = midnightUs;
    this.#lastUs = startUs;
  }

  toSeconds(timeUs: number): number {
    // A frame from just before midnight may be logged just after it, so the day can also go back.
    const stepUs = timeUs - this.#lastUs;
    if (stepUs < -DAY_US / 2) this.#midnightUs += DAY_US;
    else if (stepUs > DAY_US - 60e6) this.#midnightUs -= DAY_US;
    this.#lastUs = timeUs;
    return (this.#midnightUs + timeUs) / 1e6;
  }
}
