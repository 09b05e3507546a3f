import { InputError, locate } from "@cellwarden/input";
import { describeTable, readTable } from "@cellwarden/input/table";
import { at } from "../numeric/index.ts";
import type { NtcRow } from "./curve.ts";

const MAX_BYTES = 2 ** 22;
const TEMPERATURE_NAMES = ["temperature", "temp", "t", "temperatur", "°C", "deg C", "celsius", "°F"];
// Makers print the lowest, nominal and highest resistance side by side.
const NOMINAL = ["nom", "nominal", "typ", "typical", "center", "centre", "cent", "nor", ""];
const RESISTANCE_NAMES = [
  ...NOMINAL.flatMap((kind) => [`resistance ${kind}`, `r ${kind}`, `${kind} resistance`]),
  ...["res", "rt", "rntc", "ntc", "widerstand", "ohm", "ohms", "kohm", "Ω", "kΩ"],
  ...NOMINAL.filter(Boolean),
];

/** Reads a maker's table of resistance against temperature, in either order. Only a caller with flags gives `chosen`. */
export function readNtcTable(
  file: string,
  chosen?: { temperatureColumn?: string; resistanceColumn?: string; sheet?: string },
): { rows: NtcRow[]; summary: string; warnings: string[] } {
  const table = readTable(
    file,
    {
      temperature: {
        names: TEMPERATURE_NAMES,
        unit: "°C",
        ...(chosen && { override: chosen.temperatureColumn, flag: "--temperature-column" }),
      },
      resistance: {
        names: ["resistance", ...RESISTANCE_NAMES],
        unit: "ohm",
        ...(chosen && { override: chosen.resistanceColumn, flag: "--resistance-column" }),
      },
    },
    {
      maxBytes: MAX_BYTES,
      withoutHeadings: ["temperature", "resistance"],
      ...(chosen && { sheet: { override: chosen.sheet, flag: "--sheet" } }),
    },
  );
  const all = table.lines.map((line, row) => ({
    line,
    temperatureC: at(table.columns.temperature, row),
    resistanceOhm: at(table.columns.resistance, row),
  }));
  const isWhole = (row: NtcRow): boolean => !Number.isNaN(row.temperatureC + row.resistanceOhm);
  const skipped = all
    .filter((row) => !isWhole(row))
    .map(({ line }) => locate("a value is missing, so the row is left out", { file, line }));

  const rows: typeof all = [];
  for (const row of all.filter(isWhole).sort((one, other) => one.temperatureC - other.temperatureC)) {
    const [colder, place] = [rows.at(-1), { file, line: row.line }];
    if (row.resistanceOhm <= 0) throw new InputError("the resistance must be above zero", place);
    if (row.temperatureC <= -273.15) throw new InputError("the temperature is below absolute zero", place);
    if (colder?.temperatureC === row.temperatureC) {
      if (colder.resistanceOhm === row.resistanceOhm) continue;
      throw new InputError(`line ${colder.line} gives another resistance for ${row.temperatureC} °C`, place);
    }
    if (colder && row.resistanceOhm >= colder.resistanceOhm) {
      const pair = `${describe(row)} is not below ${describe(colder)} on line ${colder.line}`;
      throw new InputError(`${pair}; an NTC's resistance falls as it warms`, place);
    }
    rows.push(row);
  }
  if (rows.length < 2) throw new InputError("a table needs at least two rows", { file });
  return { rows, summary: describeTable(table), warnings: [...table.warnings, ...skipped] };
}

const describe = (row: NtcRow): string => `${row.resistanceOhm} Ω at ${row.temperatureC} °C`;
