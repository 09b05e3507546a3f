import { type ColumnSpec, readTable, type Table } from "@cellwarden/input/table";
import { directionOf } from "./direction.ts";
import { CYCLER_FORMATS, type CyclerFormat, type Quantity } from "./formats.ts";

export const CURRENT_SIGNS = ["charge-positive", "discharge-positive"] as const;

/**
 * The user's answers to what a file leaves open. A column is a heading or a number, with a unit if need be.
 * `none` leaves out a column that a test can do without.
 */
export interface CellLogOptions {
  readonly timeColumn?: string | undefined;
  readonly currentColumn?: string | undefined;
  readonly voltageColumn?: string | undefined;
  readonly temperatureColumn?: string | undefined;
  readonly ahColumn?: string | undefined;
  readonly stateColumn?: string | undefined;
  readonly sheet?: string | undefined;
  readonly currentSign?: (typeof CURRENT_SIGNS)[number] | undefined;
  /** For a file without temperatures. */
  readonly temperatureC?: number | undefined;
}

type Main = "time" | "current" | "voltage";
type Columns = Record<Main, ColumnSpec> & Record<Exclude<Quantity, Main>, ColumnSpec & { optional: true }>;
export type CellTable = Table<Columns, CyclerFormat>;

/** The headings of any file, best first. */
const NAMES: Readonly<Record<Quantity, string>> = {
  time: "time,test time,total time,prog time,elapsed time,elapsed,run time,relative time,t,seconds,time stamp,date time,date,zeit,temps,unix time",
  current:
    "current,i,cell current,battery current,pack current,current measured,measured current,curr,amps,a,strom,courant,mamps,ma",
  voltage:
    "voltage,v,u,cell voltage,battery voltage,terminal voltage,voltage measured,measured voltage,volts,volt,ecell,ewe,potential,spannung,tension,mvolts,mv",
  temperature:
    "temperature,temp,cell temperature,cell temp,battery temperature,battery temp,temperature measured,surface temperature,aux temperature,aux temperature 1,temperature 1,temp 1,t1,t (°C),temperatur,température,cell surface temperature,surface temp",
  ambient: "ambient temperature,chamber temperature,ambient temp,chamber temp",
  ah: "ah,ah accu,amp hours,net capacity,capacity,net charge,charge,q,q-qo",
  charged: "charge capacity,chg ah,q charge",
  discharged: "discharge capacity,dis ah,q discharge",
  state: "state,status,step type,mode",
  dates: "date time,date and time,time stamp,absolute time,real time,unix time,date",
  totalTime: "total time,cumulative time,test time",
};

/** Only a fit, `withAh`, needs the tester's count of charge. To anything else it is a witness. */
export function readCellTable(
  file: string,
  options: CellLogOptions & { readonly withAh?: boolean },
): CellTable {
  const main = (key: Quantity, unit: ColumnSpec["unit"], override?: string): ColumnSpec => ({
    names: NAMES[key].split(","),
    unit,
    override,
    flag: `--${key}-column`,
  });
  const extra = (key: Quantity, unit: ColumnSpec["unit"], override?: string): ColumnSpec =>
    override === "none"
      ? { names: [], optional: true }
      : { ...main(key, unit, override), optional: override === undefined };
  // What the user chose, or turned down, has no stand-in.
  const standIn = (key: Quantity, unit: ColumnSpec["unit"], chosen?: string): ColumnSpec =>
    extra(key, unit, chosen === undefined ? undefined : "none");
  const counter = { flag: "--ah-column", witness: !options.withAh };
  const wanted: Record<Quantity, ColumnSpec> = {
    time: main("time", "s", options.timeColumn),
    current: main("current", "A", options.currentColumn),
    voltage: main("voltage", "V", options.voltageColumn),
    temperature: extra("temperature", "°C", options.temperatureColumn),
    ambient: { ...standIn("ambient", "°C", options.temperatureColumn), witness: true },
    ah: { ...extra("ah", "Ah", options.ahColumn), ...counter },
    charged: { ...standIn("charged", "Ah", options.ahColumn), ...counter },
    discharged: { ...standIn("discharged", "Ah", options.ahColumn), ...counter },
    state: { ...extra("state", undefined, options.stateColumn), witness: true, words: directionOf },
    dates: { ...extra("dates", "s"), witness: true },
    totalTime: { ...extra("totalTime", "s"), witness: true },
  };
  const asked = Object.entries(wanted).filter(([, { names }]) => names.length > 0);
  return readTable(file, Object.fromEntries(asked) as Columns, {
    formats: CYCLER_FORMATS,
    sheet: { override: options.sheet, flag: "--sheet" },
  });
}
