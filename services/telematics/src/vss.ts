import { type PackState, type Quality, type Reading, VssSignal } from "@cellwarden/proto";
import { bestOf, isSilent, type PackView, type QuantityName, viewOf } from "@cellwarden/view";
import { CallError, excerpt } from "./call-error.ts";

const BRANCH = "Vehicle.Powertrain.TractionBattery";

type Value = Partial<Omit<VssSignal, "path" | "unit">>;
type Row = readonly [unit: string, read: (view: PackView) => Value];

function measured({ quality, value }: Reading, convert = (same: number): number => same): Value {
  return { quality, number: value === undefined ? undefined : convert(value) };
}

function list(readings: readonly Reading[] = []): Value {
  const usable: Quality[] = ["valid", "stale"];
  const quality = usable.find((each) => readings.some((reading) => reading.quality === each));
  if (!quality) return { quality: readings.some((each) => each.quality === "faulty") ? "faulty" : "unknown" };
  return {
    quality,
    numbers: readings.map((each) => (each.quality === quality ? each.value : undefined) ?? Number.NaN),
  };
}

const quantity =
  (name: QuantityName, convert?: (value: number) => number): Row[1] =>
  ({ readings }) =>
    measured(readings[name], convert);
const clampPercent = (value: number): number => Math.min(Math.max(value, 0), 100);
const rated = (value: number): Value => ({ quality: "valid", number: Math.round(value) });

function supervised(state: PackState, value: Value | false | undefined): Value {
  return value ? { ...value, quality: isSilent(state, "supervisor") ? "stale" : "valid" } : {};
}

function connected(state: PackState, side: "positive" | "negative"): Value {
  const feedback = state.supervisor?.feedback;
  return supervised(state, feedback && { flag: feedback[side] });
}

const SIGNALS = {
  Id: ["", ({ pack }) => ({ quality: "valid", text: pack.id })],
  CurrentVoltage: ["V", quantity("packVoltageV")],
  CurrentCurrent: ["A", quantity("currentA")],
  CurrentPower: ["W", quantity("powerW")],
  "StateOfCharge.Current": ["percent", quantity("socPercent", clampPercent)],
  // VSS means the figure on the vehicle's own display.
  "StateOfCharge.Displayed": [
    "percent",
    ({ readings }) => measured(bestOf(readings.reportedSocPercent, readings.socPercent), clampPercent),
  ],
  "StateOfCharge.CurrentEnergy": ["kWh", quantity("usableWh", (wh) => wh / 1000)],
  StateOfHealth: ["percent", quantity("healthPercent", clampPercent)],
  TimeRemaining: ["s", quantity("timeToEmptyS", Math.round)],
  "Temperature.Average": ["Celsius", quantity("temperatureMeanC")],
  "Temperature.Min": ["Celsius", quantity("temperatureMinC")],
  "Temperature.Max": ["Celsius", quantity("temperatureMaxC")],
  "Temperature.CellTemperature": ["Celsius", ({ thermal }) => list(thermal?.temperaturesC)],
  "CellVoltage.Min": ["V", quantity("cellMinV")],
  "CellVoltage.Max": ["V", quantity("cellMaxV")],
  "CellVoltage.IdMin": ["", quantity("cellMinIndex")],
  "CellVoltage.IdMax": ["", quantity("cellMaxIndex")],
  "CellVoltage.CellVoltages": ["V", ({ cells }) => list(cells?.voltagesV)],
  IsPowerConnected: ["", (state) => connected(state, "positive")],
  IsGroundConnected: ["", (state) => connected(state, "negative")],
  ErrorCodes: [
    "",
    (state) =>
      supervised(state, state.supervisor && { texts: state.supervisor.faults.map(({ code }) => code) }),
  ],
  GrossCapacity: ["kWh", ({ pack }) => rated((pack.capacityAh * pack.nominalVoltageV) / 1000)],
  NominalVoltage: ["V", ({ pack }) => rated(pack.nominalVoltageV)],
  MaxVoltage: ["V", ({ pack }) => rated(pack.cellFullV * pack.cellsInSeries)],
  // Another maker's BMS sets its own limit, which ours would contradict.
  "Charging.MaximumChargingCurrent.DC": [
    "A",
    (state) =>
      supervised(
        state,
        state.pack.controlled && state.supervisor && { number: state.supervisor.limits.charge.currentA },
      ),
  ],
} as const satisfies Record<string, Row>;

type Name = keyof typeof SIGNALS;

const NAMES = Object.keys(SIGNALS) as Name[];

/** The signals at or below these paths, which may leave out the traction battery's branch. */
export function vssNames(paths: readonly string[]): Name[] {
  const covers = (path: string, name: Name): boolean =>
    [name, `${BRANCH}.${name}`].some((form) => `${form}.`.startsWith(`${path}.`));
  const unknown = paths.find((path) => !NAMES.some((name) => covers(path, name)));
  if (unknown !== undefined) throw new CallError("not-found", `there is no signal ${excerpt(unknown)}`);
  return NAMES.filter((name) => paths.length === 0 || paths.some((path) => covers(path, name)));
}

/** A pack under the names of the COVESA Vehicle Signal Specification. Its current has the same sign as ours. */
export function vssSignals(state: PackState, names: readonly Name[]): VssSignal[] {
  const view = viewOf(state);
  return names.map((name) => {
    const [unit, read]: Row = SIGNALS[name];
    return VssSignal.create({ path: `${BRANCH}.${name}`, unit, ...read(view) });
  });
}
