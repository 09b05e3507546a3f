import { type Dnp3Settings, flowThresholdA, type Pack, packInfo } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { UNKNOWN } from "@cellwarden/proto/reading";
import { bestOf } from "@cellwarden/view";
import { bankState, batteryType, isConnected } from "../battery-states.ts";
import type { Snapshot } from "../snapshot.ts";
import {
  configured,
  derived,
  quantity,
  type Read,
  supervised,
  unmeasured,
  withoutGaps,
} from "./measurements.ts";
import type { Deadband, Measurement, PointDefinition } from "./point.ts";

type Deadbands = Dnp3Settings["deadbands"];

interface Scaled {
  readonly name: string;
  readonly unit: string;
  /** How many counts make one unit. */
  readonly perUnit: number;
  /** A fixed one, or the name of one that follows from the settings. Without it, any change is an event. */
  readonly deadband?: Deadband | keyof Deadbands | "powerW";
}

export interface AnalogRow extends Scaled {
  readonly read: Read;
}

export interface CellRow extends Scaled {
  read(snapshot: Snapshot, cell: number): Measurement;
}

const VOLTAGE_DEADBAND_SHARE = 0.005;

const NUMBER = { unit: "", perUnit: 1 };
const PERCENT = { unit: "%", perUnit: 10, deadband: "chargePercent" } as const;
const VOLTS = { unit: "V", perUnit: 10, deadband: "voltageV" } as const;
const CELL_VOLTS = { unit: "V", perUnit: 1000, deadband: "cellVoltageV" } as const;
const AMPERES = { unit: "A", perUnit: 10, deadband: "currentA" } as const;
const CELSIUS = { unit: "°C", perUnit: 10, deadband: "temperatureC" } as const;
const WATT_HOURS = { unit: "Wh", perUnit: 1, deadband: { percent: 1 } };

const ratedWh = (pack: Pack): number => pack.cells.capacityAh * packInfo(pack).nominalVoltageV;

/** By index. Up to 26, they are in the order of a battery bank in AN2018-001. Never move one. */
// biome-ignore format: a table
export const ANALOG_ROWS: Readonly<Record<number, AnalogRow>> = {
  0: { name: "Type: 1 lead-acid, 4 lithium", ...NUMBER, read: configured(batteryType) },
  1: { name: "Rated energy", ...WATT_HOURS, read: configured(ratedWh) },
  2: { name: "Rated energy × health", ...WATT_HOURS, read: derived("healthPercent", (percent, { pack }) => (ratedWh(pack) * percent) / 100) },
  3: { name: "The lowest charge that the pack file allows", ...PERCENT, read: configured(({ limits }) => limits.socMinPercent) },
  4: { name: "The highest charge that the pack file allows", ...PERCENT, read: configured(({ limits }) => limits.socMaxPercent) },
  5: { name: "State: 1 open, 2 closing, 3 connected, 6 opening, 99 fault", ...NUMBER, read: supervised(bankState) },
  6: { name: "Charge", ...PERCENT, read: quantity("socPercent") },
  7: { name: "Health", ...PERCENT, read: quantity("healthPercent") },
  8: { name: "Voltage on the load's side", ...VOLTS, read: quantity("linkVoltageV") },
  9: { name: "Voltage of the pack", ...VOLTS, read: quantity("packVoltageV") },
  10: { name: "Current, positive into the battery", ...AMPERES, read: quantity("currentA") },
  11: { name: "Power, positive into the battery", unit: "W", perUnit: 10, deadband: "powerW", read: quantity("powerW") },
  12: { name: "The lowest cell", ...CELL_VOLTS, read: quantity("cellMinV") },
  13: { name: "The highest cell", ...CELL_VOLTS, read: quantity("cellMaxV") },
  14: { name: "The coldest sensor", ...CELSIUS, read: quantity("temperatureMinC") },
  15: { name: "The hottest sensor", ...CELSIUS, read: quantity("temperatureMaxC") },
  18: { name: "The most charge current that is allowed now", ...AMPERES, read: quantity("chargeLimitA") },
  19: { name: "The most discharge current that is allowed now", ...AMPERES, read: quantity("dischargeLimitA") },
  20: { name: "The voltage at which a discharge must end", ...VOLTS, read: supervised(({ status }) => status.limits.dischargeVoltageV) },
  21: { name: "The voltage that a charger may apply", ...VOLTS, read: supervised(({ status }) => status.limits.chargeVoltageV) },
  22: { name: "Connected strings", ...NUMBER, read: connectedStrings },
  25: { name: "The pack's voltage above which it trips", ...VOLTS, read: configured(({ limits }) => limits.packMaxV) },
  26: { name: "The pack's voltage below which it trips", ...VOLTS, read: configured(({ limits }) => limits.packMinV) },
  27: { name: "Cells in series", ...NUMBER, read: configured(({ cells }) => cells.inSeries) },
  28: { name: "Usable energy", ...WATT_HOURS, read: quantity("usableWh") },
  29: { name: "Time to empty, while the pack discharges", unit: "s", perUnit: 1, deadband: { percent: 10 }, read: quantity("timeToEmptyS") },
  30: { name: "Insulation of the worse pole", unit: "Ω/V", perUnit: 1, deadband: { percent: 20 }, read: quantity("insulationOhmPerV") },
};

/** By the index of cell 0. */
// biome-ignore format: a table
export const CELL_ROWS: Readonly<Record<number, CellRow>> = {
  1000: { name: "Voltage", ...CELL_VOLTS, read: ({ view }, cell) => view.cells?.voltagesV[cell] ?? UNKNOWN },
  2000: { name: "Temperature, from the nearest working sensor in the cell's module", ...CELSIUS, read: cellTemperature },
  3000: { name: "The last measured resistance, corrected to 25 °C", unit: "Ω", perUnit: 1e9, deadband: "resistancePercent",
    read: ({ view }, cell) => view.impedance?.cells[cell]?.resistanceOhm ?? UNKNOWN },
};

export function analogInputsOf(pack: Pack, given: Deadbands): PointDefinition[] {
  const { nominalVoltageV } = packInfo(pack);
  const currentA = given.currentA ?? flowThresholdA(pack);
  const named = {
    ...given,
    voltageV: given.voltageV ?? VOLTAGE_DEADBAND_SHARE * nominalVoltageV,
    currentA,
    powerW: currentA * nominalVoltageV,
    resistancePercent: { percent: given.resistancePercent },
  };
  const scaleOf = ({
    perUnit,
    deadband = 0,
  }: Omit<Scaled, "name">): Pick<PointDefinition, "perUnit" | "deadband"> => ({
    perUnit,
    deadband: typeof deadband === "string" ? named[deadband] : deadband,
  });
  const ofBattery = withoutGaps(ANALOG_ROWS).map(
    (row, index): PointDefinition => ({
      index,
      eventClass: 2,
      ...scaleOf(row ?? NUMBER),
      read: row?.read ?? unmeasured,
    }),
  );
  const ofCells = Object.entries(CELL_ROWS).flatMap(([first, row]) =>
    Array.from(
      { length: isBank(pack) ? 0 : pack.cells.inSeries },
      (_, cell): PointDefinition => ({
        index: Number(first) + cell,
        eventClass: 3,
        ...scaleOf(row),
        read: (snapshot) => row.read(snapshot, cell),
      }),
    ),
  );
  return [...ofBattery, ...ofCells];
}

function connectedStrings(snapshot: Snapshot): Measurement {
  const count = (): number => snapshot.strings.filter(isConnected).length;
  return supervised(isBank(snapshot.pack) ? count : isConnected)(snapshot);
}

/** Where no sensor of the module works, the best of them says why. */
function cellTemperature({ cells, view, pack }: Snapshot, cell: number): Measurement {
  const value = cells[cell]?.temperatureC;
  if (value !== undefined) return { quality: "valid", value };
  const moduleOf = (number: number): number => Math.floor(number / pack.cells.perModule);
  const { sensorCells = [], temperaturesC = [] } = view.thermal ?? {};
  const inModule = temperaturesC.filter(
    (_, sensor) => moduleOf(sensorCells[sensor] ?? -1) === moduleOf(cell),
  );
  return { quality: inModule.reduce(bestOf, UNKNOWN).quality, value: undefined };
}
