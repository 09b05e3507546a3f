import { METHODS } from "@cellwarden/battery/impedance";
import {
  type CaptureColumns,
  describeMeasurement,
  type MeasureOptions,
  measureCapture,
  readCapture,
} from "@cellwarden/studies/impedance";
import { type Command, Option } from "commander";
import { positiveNumber } from "../options.ts";
import { printJson, warn } from "../output.ts";
import { reportReading, withTableOptions } from "../table-files.ts";

interface Options extends CaptureColumns, MeasureOptions {
  readonly json?: boolean;
}

export function registerMeasure(impedance: Command): void {
  const command = impedance
    .command("measure")
    .description("Find a cell's impedance in a capture of its voltage and current")
    .argument("<file>", "CSV with time_s, voltage_v and current_a, or - for standard input")
    .option("--frequency-hz <hz>", "the excitation's frequency", positiveNumber, 270)
    .addOption(
      new Option("--method <method>", "a fit that tracks the mains, or band-pass and zero crossings")
        .choices(METHODS)
        .default("tracking"),
    )
    .option(
      "--max-uncertainty-percent <percent>",
      "refuse a capture that is more uncertain",
      positiveNumber,
      5,
    )
    .option("--json", "print JSON")
    .action(run);
  withTableOptions(command, { time: "times", voltage: "voltages", current: "currents" });
}

function run(file: string, options: Options): void {
  const { capture, ...reading } = readCapture(file, options);
  reportReading(reading);
  const result = measureCapture(file, capture, options, warn);
  if (options.json) printJson(result);
  else console.log(describeMeasurement(result));
}
