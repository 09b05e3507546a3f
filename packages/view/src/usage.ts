import type { LifeTotals, LifetimeState, Reading, Throughput, UsageHour } from "@cellwarden/proto";
import { UNKNOWN, valid } from "@cellwarden/proto/reading";

export interface UsageDay extends Throughput {
  /** Such as 2030-01-31. */
  readonly date: string;
}

export const noThroughput = (): Throughput => ({
  energyInWh: 0,
  energyOutWh: 0,
  chargeInAh: 0,
  chargeOutAh: 0,
  countedS: 0,
});

/** Changes `total`, and returns it. */
export function addThroughput(total: Throughput, more: Throughput): Throughput {
  total.energyInWh += more.energyInWh;
  total.energyOutWh += more.energyOutWh;
  total.chargeInAh += more.chargeInAh;
  total.chargeOutAh += more.chargeOutAh;
  total.countedS += more.countedS;
  return total;
}

/** A total is unknown until the pack's current has been measured. */
export function totalOf({ record, stampS }: LifetimeState, read: (totals: LifeTotals) => number): Reading {
  const isCounted = record.totals.throughput.countedS > 0 || record.earlierLives.length > 0;
  return isCounted ? valid(read(record.totals), stampS) : UNKNOWN;
}

/** Gives the date of a time, in a zone such as Europe/Paris or else in this machine's. */
export function calendarOf(timeZone?: string): (unixS: number) => string {
  const format = new Intl.DateTimeFormat("en-US", {
    timeZone,
    year: "numeric",
    month: "2-digit",
    day: "2-digit",
  });
  return (unixS) => format.format(unixS * 1000).replace(/(\d+)\/(\d+)\/(\d+)/, "$3-$1-$2");
}

/** The recorded hours, with the one that is under way unless it has been recorded meanwhile. */
export function withPresentHour(
  hours: readonly UsageHour[],
  present: UsageHour | undefined,
): readonly UsageHour[] {
  return present && !hours.some(({ unixS }) => unixS === present.unixS) ? [...hours, present] : hours;
}

/** The days on which anything was counted, in order. An hour belongs to the day of its middle. */
export function daysOf(hours: readonly UsageHour[], dateOf: (unixS: number) => string): UsageDay[] {
  const days = new Map<string, Throughput>();
  for (const { unixS, throughput } of hours) {
    const date = dateOf(unixS + 1800);
    days.set(date, addThroughput(days.get(date) ?? noThroughput(), throughput));
  }
  return [...days].map(([date, total]) => ({ date, ...total })).sort((a, b) => a.date.localeCompare(b.date));
}
