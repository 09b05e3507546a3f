import { type PackState, type Quality, type Reading, UNKNOWN, VssSignal } from "@cellwarden/proto";
import { CallError, excerpt } from "./call-error.ts";

const BRANCH = "Vehicle.Powertrain.TractionBattery";

type Value = Partial<Omit<VssSignal, "path" | "unit">>;
type Row = readonly [unit: string, read: (state: PackState) => Value];

function measured({ quality, value }: Reading = UNKNOWN, convert = (same: number): number => same): Value {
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

function power({ hv }: PackState): Value {
  if (hv?.currentA.value === undefined) return measured(hv?.currentA);
  const { value: currentA, quality } = hv.currentA;
  const watts = measured(hv.packVoltageV, (voltageV) => voltageV * currentA);
  return watts.quality === "valid" ? { ...watts, quality } : watts;
}

/** The first that is valid or, failing that, the first of which anything is known. */
function either(...readings: (Reading | undefined)[]): Reading | undefined {
  return (
    readings.find((each) => each?.quality === "valid") ??
    readings.find((each) => each && each.quality !== "unknown")
  );
}

const percent = (reading: Reading | undefined): Value =>
  measured(reading, (value) => Math.min(Math.max(value, 0), 100));
const rated = (value: number): Value => ({ quality: "valid", number: Math.round(value) });
const cellOf = (reading: Reading | undefined, index: number | undefined): Value =>
  index === undefined ? {} : measured(reading, () => index);

function supervised({ staleParts }: PackState, value: Value | false | undefined): Value {
  return value ? { ...value, quality: staleParts.includes("supervisor") ? "stale" : "valid" } : {};
}

function connected(state: PackState, side: "positive" | "negative"): Value {
  const feedback = state.supervisor?.feedback;
  return supervised(state, feedback && { flag: feedback[side] });
}

const SIGNALS = {
  Id: ["", ({ pack }) => ({ quality: "valid", text: pack.id })],
  CurrentVoltage: ["V", ({ hv }) => measured(hv?.packVoltageV)],
  CurrentCurrent: ["A", ({ hv }) => measured(hv?.currentA)],
  CurrentPower: ["W", power],
  "StateOfCharge.Current": [
    "percent",
    ({ soc, hv }) => percent(either(soc?.socPercent, hv?.reportedSocPercent)),
  ],
  "StateOfCharge.Displayed": [
    "percent",
    ({ soc, hv }) => percent(either(hv?.reportedSocPercent, soc?.socPercent)),
  ],
  "StateOfCharge.CurrentEnergy": ["kWh", ({ soc }) => measured(soc?.usableWh, (wh) => wh / 1000)],
  StateOfHealth: ["percent", ({ soc, hv }) => percent(either(soc?.healthPercent, hv?.reportedSohPercent))],
  TimeRemaining: ["s", ({ soc }) => measured(soc?.timeToEmptyS, Math.round)],
  "Temperature.Average": ["Celsius", ({ thermal }) => measured(thermal?.meanC)],
  "Temperature.Min": ["Celsius", ({ thermal }) => measured(thermal?.minC)],
  "Temperature.Max": ["Celsius", ({ thermal }) => measured(thermal?.maxC)],
  "Temperature.CellTemperature": ["Celsius", ({ thermal }) => list(thermal?.temperaturesC)],
  "CellVoltage.Min": ["V", ({ hv }) => measured(hv?.cellMinV)],
  "CellVoltage.Max": ["V", ({ hv }) => measured(hv?.cellMaxV)],
  "CellVoltage.IdMin": ["", ({ hv }) => cellOf(hv?.cellMinV, hv?.cellMinIndex)],
  "CellVoltage.IdMax": ["", ({ hv }) => cellOf(hv?.cellMaxV, hv?.cellMaxIndex)],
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

/** A pack under the names of the COVESA Vehicle Signal Specification, whose sign of current is ours too. */
export function vssSignals(state: PackState, names: readonly Name[]): VssSignal[] {
  return names.map((name) => {
    const [unit, read]: Row = SIGNALS[name];
    return VssSignal.create({ path: `${BRANCH}.${name}`, unit, ...read(state) });
  });
}
