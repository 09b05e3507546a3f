import { InputError } from "@cellwarden/input";
import type { LifetimeRecord, PackInfo, UsageHour } from "@cellwarden/proto";
import { calendarOf, daysOf, describeLifetime, withPresentHour } from "@cellwarden/view";
import type { HistoryReader } from "../history-reader.ts";
import { cellSection } from "./cell-section.ts";
import { type Band, bandChart, type Ends, energyChart } from "./charts.ts";
import { gather, type Period } from "./gather.ts";
import { facts, html } from "./html.ts";
import { dischargeSection, faultSection, overview, verdict } from "./sections.ts";
import { STYLE } from "./style.ts";

export interface ReportSubject extends Period {
  readonly pack?: PackInfo;
  readonly record?: LifetimeRecord;
  /** The hour that is not in the history yet. */
  readonly hour?: UsageHour;
  /** Such as Europe/Paris. The default is this machine's. */
  readonly timeZone?: string;
}

const BANDS: readonly Band[] = [
  { title: "Charge, %", edges: ["socPercent", "socPercent"], digits: 0, leastSpan: 10 },
  { title: "Lowest to highest cell, V", edges: ["cellMinV", "cellMaxV"], digits: 2, leastSpan: 0.1 },
  {
    title: "Coldest to hottest sensor, °C",
    edges: ["temperatureMinC", "temperatureMaxC"],
    digits: 1,
    leastSpan: 5,
  },
];

function clockOf(timeZone: string | undefined): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "short" });
  } catch {
    throw new InputError("expected a time zone such as UTC or Europe/Paris");
  }
}

/** A period's health as one page of HTML, which has no script and loads nothing. */
export async function healthReport(reader: HistoryReader, subject: ReportSubject): Promise<string> {
  const { packId, fromUnixS, record, pack = record?.pack, hour, timeZone } = subject;
  const nowS = Date.now() / 1000;
  const period = { packId, fromUnixS, toUnixS: Math.min(subject.toUnixS, nowS) };
  if (!(fromUnixS > 0 && fromUnixS < period.toUnixS))
    throw new InputError("the period must start after 1970, and before both its end and now");
  const clock = clockOf(timeZone);
  const dateOf = calendarOf(timeZone);
  const timeOf = (unixS: number): string => `${dateOf(unixS)}\u00a0${clock.format(unixS * 1000)}`;

  const stored = await gather(reader, period);
  const isInPeriod = hour && hour.unixS + 3600 > fromUnixS && hour.unixS < period.toUnixS;
  const gathered = { ...stored, hours: withPresentHour(stored.hours, isInPeriod ? hour : undefined) };
  const ends: Ends = [dateOf(fromUnixS), dateOf(period.toUnixS - 1)];
  const name = pack?.name ?? packId;
  const cells = pack && `${pack.cellsInSeries} ${pack.chemistry} cells of ${pack.capacityAh} Ah`;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Battery health: ${name}</title><style>${STYLE}</style></head><body>
<h1>Battery health: ${name}</h1>
<p class="note">${[pack?.site, `pack ${packId}`, cells].filter(Boolean).join(" · ")}</p>
<p>${timeOf(fromUnixS)} to ${timeOf(period.toUnixS)}, ${clock.resolvedOptions().timeZone}</p>
${record?.simulated && html`<p class="verdict note">Simulated. This history began with a demo's made-up past.</p>`}
${verdict(gathered, period)}
<h2>The period</h2>
${overview(gathered, period, pack?.capacityAh)}
<div class="charts">${energyChart(daysOf(gathered.hours, dateOf), ends)}${BANDS.map((band) => bandChart(band, gathered.points, period, ends))}</div>
${faultSection(gathered, timeOf)}
${dischargeSection(gathered.discharges, timeOf)}
${record && html`<h2>Lifetime record, as of today</h2>${facts(describeLifetime(record))}`}
${cellSection(gathered, timeOf)}
<p class="note">Made by Cellwarden on ${timeOf(nowS)}, from the gateway's own record. A dash is a value that is not known.</p>
</body></html>
`.markup;
}
