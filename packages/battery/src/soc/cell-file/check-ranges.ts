import { InputError } from "@cellwarden/input";
import { columnFlag, type FoundColumn } from "@cellwarden/input/table";
import { at, median } from "../../numeric/index.ts";
import type { CellTable } from "./columns.ts";

const MAX_C_RATE = 100;
const TEMPERATURES_C = [-80, 150] as const;

export interface Sensor {
  readonly values: Float64Array;
  readonly column: FoundColumn;
}

/** The cell's own sensor, or else the air's. One that only ever gives its mark for "unplugged" is passed over. */
export function chooseSensor(
  { columns, found }: CellTable,
  warn: (message: string) => void,
): Sensor | undefined {
  for (const key of ["temperature", "ambient"] as const) {
    const [values, column] = [columns[key], found[key]];
    if (!values || !column) continue;
    if (values.some((value) => value >= TEMPERATURES_C[0] && value < 1000)) return { values, column };
    warn(`the column ${JSON.stringify(column.heading)} holds no possible temperature, and is not used`);
  }
  return undefined;
}

export function refuseImplausible(
  { file, columns, found, lines }: CellTable,
  sensor: Sensor | undefined,
  capacityAh: number,
): void {
  const check = (
    key: string,
    { values, column }: Sensor,
    [low, high]: readonly [number, number],
    unit: string,
    likely: string,
    otherwise = "",
  ): void => {
    const row = values.findIndex((value) => value < low || value > high);
    if (row < 0) return;
    const flag = `--${key}-column`;
    const advice =
      column.unit === likely
        ? `pick another column with ${flag}`
        : `if the column is in ${likely}, give ${columnFlag(flag, column, likely)}`;
    throw new InputError(`a ${key} of ${at(values, row)} ${unit} is not plausible; ${advice}${otherwise}`, {
      file,
      line: lines[row],
    });
  };
  const mostA = MAX_C_RATE * capacityAh;
  check(
    "current",
    { values: columns.current, column: found.current },
    [-mostA, mostA],
    `A for a cell of ${capacityAh} Ah`,
    "mA",
    "; for a larger cell, give --capacity-ah",
  );
  check("voltage", { values: columns.voltage, column: found.voltage }, [-1, 1000], "V", "mV");
  if (sensor)
    check(
      "temperature",
      sensor,
      TEMPERATURES_C,
      "°C",
      "K",
      "; to do without it, give --temperature-column none",
    );
  if (!(median(columns.voltage.filter(Number.isFinite)) > 0))
    throw new InputError(
      `the column "${found.voltage.heading}" is not above 0 V; pick another with --voltage-column`,
      { file },
    );
}
