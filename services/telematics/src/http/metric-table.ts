import { knownLimitA, type PackState, type Reading, trusted } from "@cellwarden/proto";
import { STATE_PARTS } from "@cellwarden/runtime";

type Value = number | boolean | undefined;
/** A value, then its labels. */
type Sample = readonly [Value, ...(string | number)[]];

export interface Metric {
  readonly name: string;
  readonly help: string;
  /** Besides `pack`. */
  readonly labels?: readonly string[];
  readonly read: (state: PackState) => Value | Sample[];
}

function metric(name: string, help: string, read: Metric["read"], ...labels: string[]): Metric {
  return { name, help, read, labels };
}

function ratio(percent: Reading | undefined, key: "value" | "bound" = "value"): Value {
  const value = percent?.quality === "valid" ? percent[key] : undefined;
  return value === undefined ? undefined : value / 100;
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

  metric("pack_voltage_volts", "Voltage of the pack.", (s) => trusted(s.hv?.packVoltageV)),
  metric("link_voltage_volts", "Voltage on the load's side.", (s) => trusted(s.hv?.linkVoltageV)),
  metric("current_amperes", "Current, positive into the battery.", (s) => trusted(s.hv?.currentA)),
  metric("cell_voltage_min_volts", "Voltage of the lowest cell.", (s) => trusted(s.hv?.cellMinV)),
  metric("cell_voltage_max_volts", "Voltage of the highest cell.", (s) => trusted(s.hv?.cellMaxV)),
  metric("temperature_min_celsius", "The coldest sensor.", (s) => trusted(s.thermal?.minC)),
  metric("temperature_max_celsius", "The hottest sensor.", (s) => trusted(s.thermal?.maxC)),
  metric("insulation_ohms", "Resistance from a pole to the chassis.",
    ({ hv }) => [[trusted(hv?.insulationPositiveOhm), "positive"], [trusted(hv?.insulationNegativeOhm), "negative"]], "pole"),

  metric("charge_ratio", "Estimated state of charge.", (s) => ratio(s.soc?.socPercent)),
  metric("charge_bound_ratio", "Three sigma of the estimated charge.", (s) => ratio(s.soc?.socPercent, "bound")),
  metric("reported_charge_ratio", "State of charge by the pack's own BMS.", (s) => ratio(s.hv?.reportedSocPercent)),
  metric("health_ratio", "Capacity as a share of the rated one.", (s) => ratio(s.soc?.healthPercent)),

  metric("phase", "1 for the present phase of the contactors.",
    (s) => (s.supervisor ? [[1, s.supervisor.phase]] : []), "phase"),
  metric("contactor_closed", "What the auxiliary contact says.",
    (s) => each(["negative", "precharge", "positive"], (name) => s.supervisor?.feedback?.[name]), "contactor"),
  metric("current_limit_amperes", "The most current that is allowed now.",
    (s) => each(["charge", "discharge"], (way) => knownLimitA(s.supervisor?.limits[way])), "direction"),
  metric("faults", "Active faults.",
    (s) => each(["info", "warning", "critical"], (kind) => s.supervisor?.faults.filter(({ severity }) => severity === kind).length), "severity"),
  metric("fault_active", "Active faults with this code.",
    (s) => s.supervisor?.faults.map(({ code, severity }) => [1, code, severity]), "code", "severity"),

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
  metric("cell_resistance_ohms", "Resistance of one cell at 25 degrees Celsius.",
    (s) => s.impedance?.cells.map(({ resistanceOhm }, cell) => [trusted(resistanceOhm), cell]), "cell"),
  metric("cell_baseline_ohms", "Resistance of one cell when it was healthy.",
    (s) => s.impedance?.cells.map(({ baselineOhm }, cell) => [baselineOhm, cell]), "cell"),
];
