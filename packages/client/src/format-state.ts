import { printable } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import {
  type CurrentLimit,
  describeRestriction,
  type Fault,
  type PackState,
  type Reading,
  type SupervisorStatus,
} from "@cellwarden/proto";
import {
  CATALOGUE,
  isLearning,
  isSilent,
  type PackView,
  type QuantityName,
  quantitiesIn,
  type StatePart,
  viewOf,
} from "@cellwarden/view";

type Row = readonly string[];

/** Other quantities get a line only once something is known of them. */
const ALWAYS_SHOWN: readonly QuantityName[] = [
  "packVoltageV",
  "currentA",
  "socPercent",
  "cellMinV",
  "temperatureMinC",
];

function show(reading: Reading | undefined, digits: number, unit: string): string {
  if (reading?.value === undefined) return reading?.quality ?? "unknown";
  const stale = reading.quality === "stale" ? " (stale)" : "";
  // Adding zero turns -0 into 0.
  return `${(Number(reading.value.toFixed(digits)) + 0).toFixed(digits)} ${unit}`.trimEnd() + stale;
}

const isKnown = (reading: Reading | undefined): boolean =>
  reading !== undefined && reading.quality !== "unknown";

function span(low: Reading | undefined, high: Reading | undefined, digits: number, unit: string): string {
  return isKnown(low) || isKnown(high)
    ? `${show(low, digits, unit)} to ${show(high, digits, unit)}`
    : "unknown";
}

const table = (rows: readonly Row[]): string => formatColumns(rows.map((row) => row.map(printable)));
const limit = ({ currentA, reason, stringId }: CurrentLimit): string =>
  `${currentA.toFixed(0)} A (${reason}${stringId ? `, ${stringId}` : ""})`;

const timeOf = (unixS: number): string => new Date(unixS * 1000).toISOString();

function codeOf({ code, latched, acknowledgement }: Fault): string {
  const marks = [latched && "latched", acknowledgement && "acknowledged"].filter(Boolean);
  return marks.length > 0 ? `${code} (${marks.join(", ")})` : code;
}

function marked(view: PackView, part: StatePart, text: string | undefined): string {
  if (text === undefined) return "unknown";
  return isSilent(view, part) ? `${text} (stale)` : text;
}

/** An estimate comes with its bound, and a fallback with its origin. */
function showQuantity({ readings }: PackView, name: QuantityName): string {
  const { digits, unit, source } = CATALOGUE[name];
  const { bound, origin } = readings[name];
  if (name === "socPercent" && isLearning(readings[name]))
    return `learning (about ${show(readings[name], 0, unit)})`;
  const spread = origin === "estimated" && bound !== undefined ? `± ${bound.toFixed(digits)} ` : "";
  return show(readings[name], digits, spread + unit) + (origin === source.origin ? "" : ` (${origin})`);
}

/** A line for each label of the catalogue. Two quantities with one label are the ends of a range. */
function quantityRows(view: PackView): Row[] {
  const quantities = quantitiesIn("status");
  return [...new Set(quantities.map(({ label }) => label))].flatMap((label) => {
    const names = quantities.filter((each) => each.label === label).map(({ name }) => name);
    if (names.some((name) => isKnown(view.readings[name]))) {
      return [[label, names.map((name) => showQuantity(view, name)).join(" to ")]];
    }
    return names.some((name) => ALWAYS_SHOWN.includes(name)) ? [[label, "unknown"]] : [];
  });
}

function openingRows({ supervisor }: PackView): Row[] {
  if (!supervisor?.lastOpening) return [];
  const { trip, reason, unixS } = supervisor.lastOpening;
  return [
    ["Last opening", `${timeOf(unixS)}, ${trip ? `a trip: ${reason}` : reason}`],
    ["Trips", String(supervisor.trips)],
  ];
}

function stringRows(view: PackView): Row[] {
  return (view.bank?.strings ?? []).map(({ packId, phase, voltageV, currentA, socPercent, waiting }, at) => {
    const figures = [show(voltageV, 2, "V"), show(currentA, 1, "A"), show(socPercent, 0, "%")];
    const text = `${packId}: ${[phase, ...figures].join(", ")}${waiting && `; waits: ${waiting}`}`;
    return [at === 0 ? "Strings" : "", marked(view, "bank", text)];
  });
}

/** Without auxiliary contacts, a phase is only what was commanded. */
function phaseOf({ phase, feedback }: SupervisorStatus): string {
  return (phase === "open" || phase === "closed") && !feedback ? `${phase} (not confirmed)` : phase;
}

function commissioningRows({ supervisor }: PackView): Row[] {
  if (!supervisor?.commissioning) return [];
  const { unixS, by, simulated, failure } = supervisor.commissioning;
  return [
    [
      failure ? "Failed commissioning" : "Commissioned",
      `${timeOf(unixS)}, by ${by}${simulated ? ", on simulated hardware" : ""}`,
    ],
  ];
}

function formatPack(view: PackView): string {
  const { pack, bridge, balancing, impedance, supervisor, staleParts } = view;
  const supervised = (text: string | undefined): string => marked(view, "supervisor", text);
  const faults = supervisor?.faults.map((fault) => `${fault.severity} ${codeOf(fault)}: ${fault.detail}`);
  return table([
    ["Pack", [pack.id, ...(pack.name === pack.id ? [] : [pack.name]), pack.site].filter(Boolean).join(", ")],
    ["CAN bus", marked(view, "bridge", bridge && `${bridge.bus}, ${bridge.receivedFrames} frames`)],
    ["Contactors", supervised(supervisor && phaseOf(supervisor))],
    ...(supervisor?.joinWait ? [["Cannot join", supervised(supervisor.joinWait.reason)]] : []),
    ...stringRows(view),
    ...quantityRows(view),
    ...commissioningRows(view),
    ["Charge limit", supervised(supervisor && limit(supervisor.limits.charge))],
    ["Discharge limit", supervised(supervisor && limit(supervisor.limits.discharge))],
    ...(supervisor?.restrictions ?? []).map((each) => [
      "Restriction",
      supervised(`${describeRestriction(each)}, by ${each.holder}, until ${timeOf(each.untilUnixS)}`),
    ]),
    ...(balancing ? [["Balancing", marked(view, "balancing", balancing.reason)]] : []),
    ...(impedance ? [["Impedance", marked(view, "impedance", impedance.activity)]] : []),
    ...(staleParts.length > 0 ? [["Silent", staleParts.join(", ")]] : []),
    ...openingRows(view),
    ["Faults", supervised(faults && (faults[0] ?? "none"))],
    ...(faults ?? []).slice(1).map((fault) => ["", fault]),
  ]);
}

const HEADINGS = ["Pack", "Contactors", "Voltage", "Current", "Charge", "Temperature", "Faults"];

function summaryOf(view: PackView): Row {
  const { pack, supervisor } = view;
  return [
    pack.id,
    marked(view, "supervisor", supervisor?.phase),
    showQuantity(view, "packVoltageV"),
    showQuantity(view, "currentA"),
    showQuantity(view, "socPercent"),
    showQuantity(view, "temperatureMaxC"),
    marked(view, "supervisor", supervisor && (supervisor.faults.map(codeOf).join(", ") || "none")),
  ];
}

/** One pack in full, or a line for each of several. */
export function formatPacks(states: readonly PackState[]): string {
  const views = states.map(viewOf);
  const [only] = views;
  return only && states.length === 1 ? formatPack(only) : table([HEADINGS, ...views.map(summaryOf)]);
}

export function formatFault(fault: Fault): string {
  const { severity, code, summary, detail, advice, latched, causePresent, unixS, evidence } = fault;
  const seen = fault.acknowledgement;
  const cause = causePresent ? "its cause is still there" : "its cause is gone, so it can be cleared";
  const rows = table([
    ["  Seen", detail],
    ["  Since", timeOf(unixS)],
    [
      "  Pack then",
      `${evidence.phase}, ${show(evidence.packVoltageV, 1, "V")}, ${show(evidence.currentA, 1, "A")}`,
    ],
    ["  Cells then", span(evidence.cellMinV, evidence.cellMaxV, 3, "V")],
    ["  Temperature then", span(evidence.temperatureMinC, evidence.temperatureMaxC, 1, "°C")],
    ...(latched ? [["  Latched", cause]] : []),
    ...(seen ? [["  Acknowledged", `${timeOf(seen.unixS)}, by ${seen.by}`]] : []),
    ["  What to do", advice],
  ]);
  return `${printable(`${severity} ${code}: ${summary}`)}\n${rows}`;
}
