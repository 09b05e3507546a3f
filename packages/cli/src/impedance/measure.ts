import {
  type Capture,
  CaptureRefused,
  METHODS,
  type Measurement,
  type Method,
  measureImpedance,
} from "@cellwarden/battery/impedance";
import { InputError, JobFailed, locate } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { type CaptureColumns, readCapture } from "@cellwarden/studies/impedance";
import { type Command, Option } from "commander";
import { positiveNumber } from "../options.ts";
import { printJson, warn } from "../output.ts";
import { reportReading, withTableOptions } from "../table-files.ts";
import { asPercent, withPrefix } from "./format.ts";

interface Options extends CaptureColumns {
  readonly frequencyHz: number;
  readonly method: Method;
  readonly maxUncertaintyPercent: number;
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
  const measured = measureOrRefuse(file, capture, options);
  // A cell is passive, so a negative real part can only come from a reversed channel.
  const sign = Math.sign(measured.resistanceOhm);
  if (sign < 0)
    warn(locate("the current seems to be positive out of the cell, so its sign was reversed", { file }));
  const resistanceOhm = sign * measured.resistanceOhm;
  const reactanceOhm = sign * measured.reactanceOhm;
  const result = {
    ...measured,
    resistanceOhm,
    reactanceOhm,
    magnitudeOhm: Math.hypot(resistanceOhm, reactanceOhm),
    phaseDeg: (Math.atan2(reactanceOhm, resistanceOhm) * 180) / Math.PI,
    mainsHz: measured.mainsHz ?? null,
    frequencyHz: options.frequencyHz,
    method: options.method,
  };
  const uncertainty = result.uncertaintyOhm / result.magnitudeOhm;
  if (100 * uncertainty > options.maxUncertaintyPercent)
    warn(
      `ripple passes this method's filter and leaves it uncertain by ${asPercent(uncertainty)}; try --method tracking`,
    );
  if (options.json) printJson(result);
  else {
    console.log(
      formatColumns([
        ["Resistance", withPrefix(resistanceOhm, "Ω")],
        ["Reactance", withPrefix(reactanceOhm, "Ω")],
        [
          "Uncertainty",
          `±${withPrefix(result.uncertaintyOhm, "Ω", 2)} (${asPercent(uncertainty)}, 95 % confidence)`,
        ],
        ["Magnitude", `${withPrefix(result.magnitudeOhm, "Ω")} at ${result.phaseDeg.toFixed(1)}°`],
        [
          "Excitation",
          `${withPrefix(result.excitationA, "A")} peak at ${withPrefix(result.excitationHz, "Hz")}`,
        ],
        ["Mains ripple", result.mainsHz === null ? "none identified" : `${result.mainsHz.toFixed(2)} Hz`],
        ["Method", options.method],
      ]),
    );
  }
}

function measureOrRefuse(file: string, capture: Capture, options: Options): Measurement {
  try {
    return measureImpedance(capture, { ...options, maxUncertainty: options.maxUncertaintyPercent / 100 });
  } catch (error) {
    if (!(error instanceof CaptureRefused)) throw error;
    if (error.reason === "too-short" || error.reason === "too-slow")
      throw new InputError(error.message, { file });
    throw new JobFailed(locate(error.message, { file }));
  }
}
