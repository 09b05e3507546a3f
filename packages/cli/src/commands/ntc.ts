import { readNtcTable, tableCurve } from "@cellwarden/battery/ntc";
import { InputError } from "@cellwarden/input";
import type { Command } from "commander";
import { positiveNumber } from "../options.ts";
import { printJson } from "../output.ts";
import { reportReading, withTableOptions } from "../table-files.ts";

interface ConvertOptions {
  readonly table: string;
  readonly resistanceOhm: number;
  readonly temperatureColumn?: string;
  readonly resistanceColumn?: string;
  readonly sheet?: string;
  readonly json?: true;
}

export function register(program: Command): void {
  const command = program
    .command("ntc")
    .description("Work with thermistor curves")
    .command("convert")
    .description("Turn a thermistor's resistance into a temperature, by its maker's table")
    .requiredOption(
      "--table <file>",
      "a CSV file or workbook of temperature and resistance, or - for standard input",
    )
    .requiredOption("--resistance-ohm <ohm>", "the reading", positiveNumber)
    .option("--json", "print JSON")
    .action(convert);
  withTableOptions(command, { temperature: "temperatures", resistance: "resistances" });
}

function convert(options: ConvertOptions): void {
  const { table: file, resistanceOhm } = options;
  const reading = readNtcTable(file, options);
  reportReading(reading);
  const curve = tableCurve(reading.rows);
  const exactC = curve.temperatureC(resistanceOhm);
  if (exactC === undefined) {
    const ends = curve.rangeC.map(
      (endC) => `${Number(curve.resistanceOhm(endC).toPrecision(7))} Ω at ${endC} °C`,
    );
    throw new InputError(`${resistanceOhm} Ω is outside the table, which runs from ${ends.join(" to ")}`, {
      file,
    });
  }
  const temperatureC = Number(exactC.toFixed(4));
  if (options.json) printJson({ temperatureC, resistanceOhm });
  else console.log(`${temperatureC.toFixed(2)} °C`);
}
