import type { Discharge, Fault, Severity } from "@cellwarden/proto";
import { addThroughput, describeDuration, describeEnergy, noThroughput, spanOf } from "@cellwarden/view";
import { sumUp } from "../points.ts";
import type { Gathered, Period } from "./gather.ts";
import { facts, figure, type Html, html, table } from "./html.ts";

type TimeOf = (unixS: number) => string;

const WORST_FIRST: readonly Severity[] = ["critical", "warning", "info", "unknown"];
const MAX_DISCHARGES = 100;

/** A runaway endangers people, so it leads here as it does in the supervisor's list. */
const rankOf = ({ code, severity }: Fault): number =>
  code === "thermal-runaway" ? -1 : WORST_FIRST.indexOf(severity);
const byRank = (a: Fault, b: Fault): number => rankOf(a) - rankOf(b);
const isSerious = ({ severity }: Fault): boolean => severity === "critical" || severity === "warning";
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function recordedPercent({ points }: Gathered, { fromUnixS, toUnixS }: Period): number {
  const recordedS = points.reduce((sumS, point) => sumS + (point.currentA?.validS ?? 0), 0);
  return Math.min(100, (100 * recordedS) / (toUnixS - fromUnixS));
}

/** A period without data is not called healthy. */
export function verdict(gathered: Gathered, period: Period): Html {
  const standing = [...gathered.standing.values()].filter(isSerious).sort(byRank);
  const raised = [...gathered.raised.values()].filter(({ latest }) => isSerious(latest));
  const say = (tone: string, text: string): Html => html`<p class="verdict ${tone}">${text}</p>`;
  const percent = recordedPercent(gathered, period);
  if (standing[0])
    return say(
      standing[0].severity,
      `Needs attention. ${standing.map(({ summary }) => `${summary}.`).join(" ")}`,
    );
  if (percent === 0) return say("note", "No measurements are recorded for this period.");
  const times = raised.reduce((sum, { count }) => sum + count, 0);
  if (times > 0) return say("warning", `${counted(times, "fault")} came and went. None stood at the end.`);
  if (percent >= 90) return say("good", "No warning or critical fault was recorded.");
  return say(
    "note",
    `No warning or critical fault was recorded, but the record covers only ${percent < 1 ? "a small part" : figure(percent, 0, "%")} of the period.`,
  );
}

export function overview(gathered: Gathered, period: Period, capacityAh: number | undefined): Html {
  const whole = sumUp(gathered.points, period.fromUnixS, period.toUnixS - period.fromUnixS);
  const range = (low: string, high: string, digits: number, unit: string): string => {
    const [least, most] = [spanOf(whole, low)?.min, spanOf(whole, high)?.max];
    return least === undefined ? "–" : `${figure(least, digits)} to ${figure(most, digits, unit)}`;
  };
  const used = gathered.hours.reduce(
    (total, { throughput }) => addThroughput(total, throughput),
    noThroughput(),
  );
  const isCounted = used.countedS > 0;
  return facts([
    [
      "Energy",
      isCounted ? `${describeEnergy(used.energyInWh)} in, ${describeEnergy(used.energyOutWh)} out` : "–",
    ],
    ["Equivalent cycles", figure(isCounted && capacityAh ? used.chargeOutAh / capacityAh : undefined, 2)],
    ["Charge", range("socPercent", "socPercent", 0, "%")],
    ["Current", range("currentA", "currentA", 0, "A")],
    ["Cell voltages", range("cellMinV", "cellMaxV", 3, "V")],
    ["Temperatures", range("temperatureMinC", "temperatureMaxC", 1, "°C")],
    ["Recorded", `${figure(recordedPercent(gathered, period), 1, "%")} of the period`],
    ["Gateway failures", gathered.crashes],
  ]);
}

export function faultSection({ raised, standing }: Gathered, timeOf: TimeOf): Html | undefined {
  const faults = [
    ...new Map([...[...raised].map(([code, { latest }]) => [code, latest] as const), ...standing]).values(),
  ];
  if (faults.length === 0) return undefined;
  const rows = faults
    .sort(byRank)
    .map(({ code, severity, summary, detail, advice, unixS }) => [
      html`<b class="${severity}">${severity}</b>`,
      html`${summary}<br><span class="note">${code}: ${detail}</span>${standing.has(code) && html`<br>What to do: ${advice.replaceAll("`", "")}`}`,
      raised.get(code)?.count ?? "before",
      html`<time>${timeOf(unixS)}</time>`,
      standing.has(code) ? "standing" : "gone",
    ]);
  return html`<h2>Faults</h2>${table(["Severity", "Fault", "Times", "Last raised", "At the end"], rows)}`;
}

export function dischargeSection(discharges: readonly Discharge[], timeOf: TimeOf): Html | undefined {
  if (discharges.length === 0) return undefined;
  const rows = discharges.slice(-MAX_DISCHARGES).map((discharge) => [
    timeOf(discharge.unixS),
    `${discharge.cutShort ? "at least " : ""}${describeDuration(discharge.durationS)}`,
    describeEnergy(discharge.energyWh),
    `${figure(discharge.startSocPercent, 0)} to ${figure(discharge.endSocPercent, 0, "%")}`,
    discharge.weakestCells
      .slice(0, 3)
      .map(({ cell, voltageV }) => `${cell}\u00a0at\u00a0${figure(voltageV, 3)}`)
      .join(", ") || "–",
    figure(discharge.medianCellV, 3),
  ]);
  return html`<h2>Discharges</h2>
${rows.length < discharges.length && html`<p class="note">The last ${rows.length} of ${discharges.length}.</p>`}
${table(["Start", "Length", "Energy", "Charge", "Weakest cells, V", "Median, V"], rows)}`;
}
