import type { Reading } from "@cellwarden/proto";

export const DAY_S = 86_400;

/** With a true minus sign, and none before a zero. */
export function fixed(value: number, digits: number): string {
  return value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

export function inWords(reading: Reading | undefined, digits: number, unit: string, factor = 1): string {
  if (reading?.value === undefined) return reading?.quality === "faulty" ? "sensor fault" : "not known";
  return `${fixed(reading.value * factor, digits)}\u00a0${unit}${reading.quality === "stale" ? " (stale)" : ""}`;
}

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${Math.max(1, minutes)} min`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return `${Math.round(seconds / DAY_S)} days`;
}

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

export function date(unixS: number): string {
  const moment = new Date(unixS * 1000);
  return Number.isNaN(moment.getTime()) ? "no date" : DATE.format(moment);
}

/** The start of a day in the browser's time zone. */
export function midnightS(unixS: number, daysBefore = 0): number {
  const day = new Date(unixS * 1000);
  return new Date(day.getFullYear(), day.getMonth(), day.getDate() - daysBefore).getTime() / 1000;
}

/** The time, with the date unless it is today's. */
export function moment(unixS: number): string {
  const time = TIME.format(unixS * 1000);
  return date(unixS) === date(Date.now() / 1000) ? time : `${date(unixS)} ${time}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Leaves out what is not known. */
export function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
