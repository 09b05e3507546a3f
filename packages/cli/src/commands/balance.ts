import { type Levelling, PAPER_DUTY } from "@cellwarden/battery/balancing";
import { type Command, InvalidArgumentError, Option } from "commander";
import { capacitorJson, capacitorText } from "../balance/capacitor-report.ts";
import { type CapacitorSetup, studyCapacitors } from "../balance/capacitor-study.ts";
import { voltageChart } from "../balance/charts.ts";
import { TOPOLOGIES } from "../balance/topology.ts";
import { JobFailed } from "../job-failed.ts";
import { integerBetween, numberBetween } from "../options.ts";
import { printJson, warn, writeOutput } from "../output.ts";

interface Options extends Omit<CapacitorSetup, "levelV"> {
  readonly levelMv: number;
  readonly plot?: string;
  readonly json?: boolean;
}

const MOST_CELLS = 2000;

export function register(program: Command): void {
  program
    .command("balance")
    .description("Study cell balancing")
    .command("simulate")
    .description("Level a stack of capacitors")
    .requiredOption("--volts <list>", "each capacitor's voltage at the start", listOf(numberBetween(0, 1000)))
    .requiredOption(
      "--capacitance-f <list>",
      "one capacitance for all, or one for each",
      listOf(numberBetween(1e-6, 1e7)),
    )
    .addOption(
      new Option("--topology <name>", "the balancing circuit").choices(TOPOLOGIES).default("flyback"),
    )
    .option("--lossless", "flyback with ideal diodes and no resistance")
    .addOption(
      new Option("--model <name>", "flyback model").choices(["averaged", "switching"]).default("averaged"),
    )
    .option("--duty <ratio>", "flyback duty ratio", numberBetween(0.01, 0.9), PAPER_DUTY)
    .option("--turns-ratio <ratio>", "primary turns over secondary turns", numberBetween(0.01, 10_000))
    .option("--magnetizing-uh <µH>", "magnetising inductance at the primary", numberBetween(0.1, 1e9))
    .option(
      "--module-cells <list>",
      "cells in a module, then modules in a group, and so on",
      listOf(integerBetween(2, MOST_CELLS)),
    )
    .option("--shunt-ohm <Ω>", "shunt resistance", numberBetween(0.01, 1e6), 33)
    .option(
      "--level-mv <mV>",
      "stop when highest minus lowest is within this",
      numberBetween(0.01, 10_000),
      1,
    )
    .option("--plot <file.svg>", "draw the voltages over time")
    .option("--json", "print JSON")
    .action(simulate);
}

function simulate(options: Options): void {
  if (options.lossless && options.topology !== "flyback")
    warn(
      `--lossless changes nothing: the losses of ${options.topology} balancing do not come from its parts`,
    );
  const setup = { ...options, levelV: options.levelMv / 1000 };
  const study = studyCapacitors(setup);
  if (options.plot) writeOutput(options.plot, voltageChart([{ topology: setup.topology, run: study.run }]));
  if (options.json) printJson(capacitorJson(setup, study));
  else console.log(capacitorText(setup, study));
  failUnlessLevel(study.run);
}

function failUnlessLevel({ outcome }: Levelling): void {
  if (outcome === "reversed")
    throw new JobFailed(
      "the stack did not level: the diodes lose so much that an empty cell is driven below 0 V",
    );
  if (outcome === "stalled")
    throw new JobFailed(
      "the stack did not level: the spread stopped falling, as when the turns ratio is too high for these voltages",
    );
}

function listOf(parse: (text: string) => number): (text: string) => number[] {
  return (text) => {
    const items = text.split(",");
    if (items.length > MOST_CELLS) throw new InvalidArgumentError(`Expected at most ${MOST_CELLS} values.`);
    return items.map(parse);
  };
}
