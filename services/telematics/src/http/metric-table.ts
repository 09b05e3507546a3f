import { trusted } from "@cellwarden/proto";
import {
  metricNameOf,
  type NamedQuantity,
  type PackView,
  quantitiesIn,
  STATE_PARTS,
  UNITS,
} from "@cellwarden/view";

type Value = number | boolean | undefined;
/** A value, then its labels. */
type Sample = readonly [Value, ...(string | number)[]];

export interface Metric {
  readonly name: string;
  readonly help: string;
  /** The labels besides `pack`. */
  readonly labels?: readonly string[];
  /** The view lacks the parts whose service is silent. */
  readonly read: (view: PackView) => Value | Sample[];
}

function metric(name: string, help: string, read: Metric["read"], ...labels: string[]): Metric {
  return { name, help, read, labels };
}

/** One metric for each row of the catalogue, or for each set of rows that differ only in their labels. */
function quantityMetrics(): Metric[] {
  const nameOf = ({ name, unit, metric }: NamedQuantity): string => metric?.name ?? metricNameOf(name, unit);
  const sampleOf = ({ name, unit, metric }: NamedQuantity, { readings }: PackView): Sample => {
    const value = trusted(readings[name]);
    return [value && (UNITS[unit].toBase?.(value) ?? value), ...Object.values(metric?.labels ?? {})];
  };
  const quantities = quantitiesIn("metrics");
  return quantities.flatMap((first) => {
    const rows = quantities.filter((other) => nameOf(other) === nameOf(first));
    const read = (view: PackView): Sample[] => rows.map((row) => sampleOf(row, view));
    const labels = Object.keys(first.metric?.labels ?? {});
    return first === rows[0] ? metric(nameOf(first), first.meaning, read, ...labels) : [];
  });
}

function each<Key extends string>(keys: readonly Key[], read: (key: Key) => Value): Sample[] {
  return keys.map((key) => [read(key), key]);
}

const FRAME_PROBLEMS = {
  error: "errorFrames",
  crc: "crcErrors",
  counter: "counterErrors",
  lost: "lostFrames",
  short: "shortFrames",
  refused: "refused",
  "send-failed": "failedSends",
  flood: "floodFrames",
} as const;

// biome-ignore format: one metric to a row
export const METRICS: readonly Metric[] = [
  metric("pack_info", "What the pack file says.",
    ({ pack }) => [[1, pack.name, pack.site, pack.chemistry, pack.profile]], "name", "site", "chemistry", "profile"),
  metric("part_up", "Whether this part of the state is being heard.",
    (s) => each(STATE_PARTS, (part) => s[part] !== undefined), "part"),

  ...quantityMetrics(),
  metric("charge_bound_ratio", "Three sigma of the charge, while it is estimated.",
    ({ readings: { socPercent: { quality, bound } } }) => (quality === "valid" ? bound && bound / 100 : undefined)),
  metric("charge_source", "1 for the source of the state of charge: estimated or reported.",
    ({ readings: { socPercent: { quality, origin } } }) => (quality === "valid" ? [[1, origin]] : []), "source"),

  metric("phase", "1 for the present phase of the contactors.",
    (s) => (s.supervisor ? [[1, s.supervisor.phase]] : []), "phase"),
  metric("contactor_closed", "What the auxiliary contact says.",
    (s) => each(["negative", "precharge", "positive"], (name) => s.supervisor?.feedback?.[name]), "contactor"),
  metric("trips_total", "Openings of the contactors that nobody asked for.",
    (s) => (s.pack.controlled ? s.supervisor?.trips : undefined)),
  metric("faults", "Active faults.",
    (s) => each(["info", "warning", "critical"], (kind) => s.supervisor?.faults.filter(({ severity }) => severity === kind).length), "severity"),
  metric("fault_active", "Active faults with this code.",
    (s) => s.supervisor?.faults.map(({ code, severity }) => [1, code, severity]), "code", "severity"),

  metric("string_connected", "Whether this string of a bank is on the link.",
    ({ bank }) => bank?.strings.map(({ packId, connected }) => [connected, packId]), "string"),
  metric("string_waiting", "Whether the bank is waiting to join this string.",
    ({ bank }) => bank?.strings.map(({ packId, waiting }) => [waiting !== "", packId]), "string"),
  metric("string_share_ratio", "The part of a change in the bank's current that this string takes.",
    ({ bank }) => bank?.strings.map(({ packId, sharePercent: { value } }) => [value && value / 100, packId]), "string"),

  metric("balancing_running", "Whether cells are being balanced.", (s) => s.balancing?.running),
  metric("cells_to_replace", "Cells whose resistance calls for replacement.",
    (s) => (s.impedance?.cells.length ? s.impedance.cellsToReplace.length : undefined)),

  metric("can_up", "Whether the CAN bus is up.",
    ({ bridge }) => (bridge && bridge.bus !== "unknown" ? bridge.bus === "up" : undefined)),
  metric("can_frames_total", "CAN frames that passed the bridge.",
    (s) => each(["received", "sent"], (way) => s.bridge?.[`${way}Frames`]), "direction"),
  metric("can_problems_total", "CAN frames that were bad, lost, refused or not sent.",
    (s) => Object.entries(FRAME_PROBLEMS).map(([kind, key]) => [s.bridge?.[key], kind]), "kind"),

  metric("cell_voltage_volts", "Voltage of one cell.",
    (s) => s.cells?.voltagesV.map((reading, cell) => [trusted(reading), cell]), "cell"),
  metric("cell_temperature_celsius", "One sensor, and the cell that it touches.",
    ({ thermal }) => thermal?.temperaturesC.map((reading, at) => [trusted(reading), thermal.sensorCells[at] ?? "", at]), "cell", "sensor"),
  metric("other_temperature_celsius", "A sensor that is not on a cell, and limits nothing.",
    ({ thermal }) => thermal?.otherSensors.map(({ name, temperatureC }) => [trusted(temperatureC), name]), "sensor"),
  metric("cell_resistance_ohms", "Resistance of one cell at 25 degrees Celsius.",
    (s) => s.impedance?.cells.map(({ resistanceOhm }, cell) => [trusted(resistanceOhm), cell]), "cell"),
  metric("cell_baseline_ohms", "Resistance of one cell when it was healthy.",
    (s) => s.impedance?.cells.map(({ baselineOhm }, cell) => [baselineOhm, cell]), "cell"),
];
