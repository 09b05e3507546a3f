import { InputError, locate } from "@cellwarden/input";
import { type ColumnSpec, readTable, type Table } from "@cellwarden/input/table";
import { at, median } from "../numeric/index.ts";
import type { CellLog } from "./cell-log.ts";
import { chargeFromCounter } from "./charge-counter.ts";
import { currentSignOf } from "./current-sign.ts";

export const CURRENT_SIGNS = ["charge-positive", "discharge-positive"] as const;

/** The user's answers to what a file leaves open. A column is a heading or a number, with a unit if need be. */
export interface CellLogOptions {
  readonly timeColumn?: string | undefined;
  readonly currentColumn?: string | undefined;
  readonly voltageColumn?: string | undefined;
  readonly temperatureColumn?: string | undefined;
  readonly ahColumn?: string | undefined;
  readonly currentSign?: (typeof CURRENT_SIGNS)[number] | undefined;
  /** For a file without temperatures. */
  readonly temperatureC?: number | undefined;
}

export interface CellLogReading {
  readonly log: CellLog;
  readonly warnings: readonly string[];
}

const NAMES = {
  time: "time,test time,total time,prog time,elapsed time,elapsed,run time,relative time,t,seconds,time stamp,date time,date,zeit,temps",
  current:
    "current,i,cell current,battery current,pack current,current measured,measured current,curr,amps,a,strom,courant",
  voltage:
    "voltage,v,u,cell voltage,battery voltage,terminal voltage,voltage measured,measured voltage,volts,volt,ecell,ewe,potential,spannung,tension",
  temperature:
    "temperature,temp,cell temperature,cell temp,battery temperature,battery temp,temperature measured,surface temperature,aux temperature,aux temperature 1,temperature 1,temp 1,t1,t (°C),temperatur,température,ambient temperature,chamber temperature",
  ah: "ah,ah accu,amp hours,net capacity,capacity,net charge,charge,q,q-qo",
  charged: "charge capacity,chg ah,q charge",
  discharged: "discharge capacity,dis ah,q discharge",
};
const ROOM_C = 25;
/** Loggers that merge several sources write some rows slightly out of order. */
const MAX_DISORDER_S = 60;
const MAX_C_RATE = 100;

/** Reads a test of a cell. Only a fit may ask for the tester's count of charge. */
export function readCellLog(
  file: string,
  capacityAh: number,
  options: CellLogOptions & { readonly withAh?: boolean } = {},
): CellLogReading {
  const table = readColumns(file, options);
  const warnings = [...table.warnings];
  const warn = (message: string): number => warnings.push(locate(message, { file }));
  const { time, current, voltage, temperature, ah, charged, discharged } = table.columns;
  refuseImplausible(file, table, capacityAh);
  if (!temperature && options.temperatureC === undefined)
    warn(`no temperatures, so ${ROOM_C} °C is assumed; give --temperature-c or --temperature-column`);
  const log = {
    file,
    timeS: checkedTimes(file, fillGaps(time), table.lines),
    currentA: fillGaps(current),
    voltageV: voltage,
    temperatureC: temperature ? fillGaps(temperature) : time.map(() => options.temperatureC ?? ROOM_C),
  };

  const sign = currentSignOf(log, capacityAh);
  const chosen = options.currentSign ?? sign;
  if (options.currentSign === undefined && sign === "discharge-positive")
    warn(
      "the current's sign is reversed (discharge is positive), and was turned round; --current-sign settles it",
    );
  else if (chosen === "unclear")
    warn(
      "the voltage does not show the current's sign, so positive is taken as charging; --current-sign settles it",
    );
  else if (sign !== chosen && sign !== "unclear" && sign !== "idle")
    warn(`the current's sign looks reversed: the voltage says ${sign}, but --current-sign says ${chosen}`);
  if (chosen === "discharge-positive") log.currentA = log.currentA.map((currentA) => -currentA);

  const counters = (ah ? [ah] : [charged, discharged]).flatMap((column) =>
    column ? [fillGaps(column)] : [],
  );
  if (counters.length === 0) return { log, warnings };
  const countedAh = chargeFromCounter(log, counters);
  if (!countedAh)
    warn("the Ah column disagrees with the current, and is not used; --ah-column picks another");
  return { log: countedAh ? { ...log, ah: countedAh } : log, warnings };
}

type Optional = ColumnSpec & { optional: true };
type Columns = Record<"time" | "current" | "voltage", ColumnSpec> &
  Record<"temperature" | "ah" | "charged" | "discharged", Optional>;

function readColumns(file: string, options: CellLogOptions & { readonly withAh?: boolean }): Table<Columns> {
  const column = (key: keyof typeof NAMES, unit: ColumnSpec["unit"], override?: string): ColumnSpec => ({
    names: NAMES[key].split(","),
    unit,
    override,
    flag: `--${key}-column`,
    optional: override === undefined && !["time", "current", "voltage"].includes(key),
  });
  return readTable(file, {
    time: column("time", "s", options.timeColumn),
    current: column("current", "A", options.currentColumn),
    voltage: column("voltage", "V", options.voltageColumn),
    temperature: column("temperature", "°C", options.temperatureColumn),
    ...(options.withAh && {
      ah: column("ah", "Ah", options.ahColumn),
      charged: { ...column("charged", "Ah"), flag: "--ah-column" },
      discharged: { ...column("discharged", "Ah"), flag: "--ah-column" },
    }),
  } as Columns);
}

/** An empty cell repeats the value above it; those at the top take the first value. */
function fillGaps(values: Float64Array): Float64Array {
  let held = values.find(Number.isFinite) ?? Number.NaN;
  return values.map((value) => {
    if (Number.isFinite(value)) held = value;
    return held;
  });
}

function checkedTimes(file: string, timeS: Float64Array, lines: readonly number[]): Float64Array {
  let latestS = -Infinity;
  return timeS.map((stampS, row) => {
    if (stampS < latestS - MAX_DISORDER_S) {
      const advice = "sort the rows or, if this clock restarts at each step, pick another with --time-column";
      throw new InputError(`time goes back from ${latestS} to ${stampS} s; ${advice}`, {
        file,
        line: lines[row],
      });
    }
    latestS = Math.max(latestS, stampS);
    return latestS;
  });
}

function refuseImplausible(
  file: string,
  { columns, headings, lines }: Table<Columns>,
  capacityAh: number,
): void {
  const limits = [
    ["current", -MAX_C_RATE * capacityAh, MAX_C_RATE * capacityAh, `A for a cell of ${capacityAh} Ah`, "mA"],
    ["voltage", -1, 1000, "V", "mV"],
    ["temperature", -80, 150, "°C", "K"],
  ] as const;
  for (const [key, low, high, unit, likely] of limits) {
    const values = columns[key] ?? [];
    const row = values.findIndex((value) => value < low || value > high);
    if (row < 0) continue;
    const advice = `if the column is in ${likely}, give --${key}-column "${headings[key]} (${likely})"`;
    throw new InputError(`a ${key} of ${at(values, row)} ${unit} is not plausible; ${advice}`, {
      file,
      line: lines[row],
    });
  }
  if (!(median(columns.voltage.filter(Number.isFinite)) > 0))
    throw new InputError(
      `the column "${headings.voltage}" is not above 0 V; pick another with --voltage-column`,
      { file },
    );
}
