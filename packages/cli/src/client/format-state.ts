import { formatColumns } from "@cellwarden/plot";
import type { CurrentLimit, Fault, PackState, Reading } from "@cellwarden/proto";
import { printable } from "./printable.ts";

type Row = readonly string[];

function show(reading: Reading | undefined, digits: number, unit: string): string {
  if (reading?.value === undefined) return reading?.quality ?? "unknown";
  const stale = reading.quality === "stale" ? " (stale)" : "";
  // Adding zero turns -0 into 0.
  return `${(Number(reading.value.toFixed(digits)) + 0).toFixed(digits)} ${unit}${stale}`;
}

const isKnown = (reading: Reading | undefined): boolean =>
  reading !== undefined && reading.quality !== "unknown";

function span(low: Reading | undefined, high: Reading | undefined, digits: number, unit: string): string {
  return isKnown(low) || isKnown(high)
    ? `${show(low, digits, unit)} to ${show(high, digits, unit)}`
    : "unknown";
}

const table = (rows: readonly Row[]): string => formatColumns(rows.map((row) => row.map(printable)));
const limit = ({ currentA, reason }: CurrentLimit): string => `${currentA.toFixed(0)} A (${reason})`;

function marked({ staleParts }: PackState, part: string, text: string | undefined): string {
  if (text === undefined) return "unknown";
  return staleParts.includes(part) ? `${text} (stale)` : text;
}

function charge({ soc }: PackState): string {
  const bound = soc?.socPercent.bound;
  return show(soc?.socPercent, 1, bound === undefined ? "%" : `± ${bound.toFixed(1)} %`);
}

function formatPack(state: PackState): string {
  const { pack, bridge, hv, thermal, balancing, impedance, supervisor, staleParts } = state;
  const supervised = (text: string | undefined): string => marked(state, "supervisor", text);
  const ifKnown = (label: string, reading: Reading | undefined, digits: number, unit: string): Row[] =>
    isKnown(reading) ? [[label, show(reading, digits, unit)]] : [];
  const faults = supervisor?.faults.map(({ severity, code, detail }) => `${severity} ${code}: ${detail}`);
  return table([
    ["Pack", [pack.id, ...(pack.name === pack.id ? [] : [pack.name]), pack.site].filter(Boolean).join(", ")],
    ["CAN bus", marked(state, "bridge", bridge && `${bridge.bus}, ${bridge.receivedFrames} frames`)],
    ["Contactors", supervised(supervisor?.phase)],
    ["Voltage", show(hv?.packVoltageV, 1, "V")],
    ...ifKnown("Link", hv?.linkVoltageV, 1, "V"),
    ["Current", show(hv?.currentA, 1, "A")],
    ["Charge", charge(state)],
    ...ifKnown("Reported charge", hv?.reportedSocPercent, 1, "%"),
    ["Cells", span(hv?.cellMinV, hv?.cellMaxV, 3, "V")],
    ["Temperature", span(thermal?.minC, thermal?.maxC, 1, "°C")],
    ...ifKnown("Insulation", hv?.insulationOhmPerV, 0, "Ω/V"),
    ["Charge limit", supervised(supervisor && limit(supervisor.limits.charge))],
    ["Discharge limit", supervised(supervisor && limit(supervisor.limits.discharge))],
    ...(balancing ? [["Balancing", marked(state, "balancing", balancing.reason)]] : []),
    ...(impedance ? [["Impedance", marked(state, "impedance", impedance.activity)]] : []),
    ...(staleParts.length > 0 ? [["Silent", staleParts.join(", ")]] : []),
    ["Faults", supervised(faults && (faults[0] ?? "none"))],
    ...(faults ?? []).slice(1).map((fault) => ["", fault]),
  ]);
}

const HEADINGS = ["Pack", "Contactors", "Voltage", "Current", "Charge", "Temperature", "Faults"];

function summaryOf(state: PackState): Row {
  const { pack, hv, thermal, supervisor } = state;
  return [
    pack.id,
    marked(state, "supervisor", supervisor?.phase),
    show(hv?.packVoltageV, 1, "V"),
    show(hv?.currentA, 1, "A"),
    charge(state),
    show(thermal?.maxC, 1, "°C"),
    marked(
      state,
      "supervisor",
      supervisor && (supervisor.faults.map(({ code }) => code).join(", ") || "none"),
    ),
  ];
}

/** One pack in full, or a line for each of several. */
export function formatPacks(states: readonly PackState[]): string {
  const [only] = states;
  return only && states.length === 1 ? formatPack(only) : table([HEADINGS, ...states.map(summaryOf)]);
}

export function formatFault(fault: Fault): string {
  const { severity, code, summary, detail, advice, latched, causePresent, unixS, evidence } = fault;
  const cause = causePresent ? "its cause is still there" : "its cause is gone, so it can be cleared";
  const rows = table([
    ["  Seen", detail],
    ["  Since", new Date(unixS * 1000).toISOString()],
    [
      "  Pack then",
      `${evidence.phase}, ${show(evidence.packVoltageV, 1, "V")}, ${show(evidence.currentA, 1, "A")}`,
    ],
    ["  Cells then", span(evidence.cellMinV, evidence.cellMaxV, 3, "V")],
    ["  Temperature then", span(evidence.temperatureMinC, evidence.temperatureMaxC, 1, "°C")],
    ...(latched ? [["  Latched", cause]] : []),
    ["  What to do", advice],
  ]);
  return `${printable(`${severity} ${code}: ${summary}`)}\n${rows}`;
}
