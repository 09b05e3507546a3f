import { type Levelling, PAPER_DUTY } from "@cellwarden/battery/balancing";
import { loadPack } from "@cellwarden/config";
import { InputError, JobFailed, writeText } from "@cellwarden/input";
import {
  type CapacitorSetup,
  capacitorJson,
  capacitorText,
  packJson,
  packText,
  studyCapacitors,
  studyPack,
  TOPOLOGIES,
  type Topology,
  voltageChart,
} from "@cellwarden/studies/balance";
import { type Command, InvalidArgumentError, Option } from "commander";
import { withWarnings } from "../file-warnings.ts";
import { integerBetween, numberBetween } from "../options.ts";
import { printJson, warn } from "../output.ts";

interface Options extends Partial<Omit<CapacitorSetup, "levelV">> {
  readonly pack?: string;
  readonly socPercent?: number;
  readonly spreadPercent?: number;
  readonly levelMv?: number;
  readonly plot?: string;
  readonly json?: boolean;
}

interface Result {
  readonly runs: readonly { readonly topology: Topology; readonly run: Levelling }[];
  readonly json: object;
  readonly text: string;
}

const MOST_CELLS = 2000;
const CAPACITORS = "Capacitors only:";
const PACKS = "Packs only:";

export function register(program: Command): void {
  program
    .command("balance")
    .description("Study cell balancing")
    .command("simulate")
    .description("Level a stack of capacitors, or compare the topologies on a pack")
    .argument("[pack]", "a pack file, or ev, ess or ups")
    .option("--pack <file>", "the same as the argument")
    .option(
      "--volts <list>",
      "each capacitor's or rested cell's voltage at the start",
      listOf(numberBetween(0, 1000)),
    )
    .addOption(
      new Option("--topology <name>", "the circuit (default: flyback, or all for a pack)").choices(
        TOPOLOGIES,
      ),
    )
    .option("--lossless", "flyback with ideal diodes and no resistance")
    .option("--shunt-ohm <Ω>", "shunt resistance (default: 33, or the pack's)", numberBetween(0.01, 1e6))
    .option(
      "--level-mv <mV>",
      "the spread at which to stop (default: 1, or the pack's)",
      numberBetween(0.01, 10_000),
    )
    .option("--plot <file.svg>", "draw the voltages over time")
    .option("--json", "print JSON")
    .optionsGroup(CAPACITORS)
    .option(
      "--capacitance-f <list>",
      "one capacitance for all, or one for each",
      listOf(numberBetween(1e-6, 1e7)),
    )
    .addOption(
      new Option("--model <name>", "flyback model (default: averaged)").choices(["averaged", "switching"]),
    )
    .option("--duty <ratio>", `flyback duty ratio (default: ${PAPER_DUTY})`, numberBetween(0.01, 0.9))
    .option("--turns-ratio <ratio>", "primary turns over secondary turns", numberBetween(0.01, 10_000))
    .option("--magnetizing-uh <µH>", "magnetising inductance at the primary", numberBetween(0.1, 1e9))
    .option(
      "--module-cells <list>",
      "cells in a module, then modules in a group, and so on",
      listOf(integerBetween(2, MOST_CELLS)),
    )
    .optionsGroup(PACKS)
    .addOption(
      new Option("--soc-percent <%>", "the middle of the cells' charges (default: 60; for LFP, up to full)")
        .argParser(numberBetween(0, 100))
        .conflicts("volts"),
    )
    .addOption(
      new Option("--spread-percent <points>", "from the emptiest cell to the fullest (default: 10)")
        .argParser(numberBetween(0, 80))
        .conflicts("volts"),
    )
    .action(simulate);
}

function simulate(argument: string | undefined, options: Options, command: Command): void {
  const packFile = argument ?? options.pack;
  const [unfit, need] =
    packFile === undefined ? [PACKS, "needs a pack file"] : [CAPACITORS, "does not apply to a pack"];
  const stray = command.options.find(
    (option) => option.helpGroupHeading === unfit && option.attributeName() in options,
  );
  if (stray) throw new InputError(`${stray.long} ${need}`);
  if (options.lossless && (options.topology ?? "flyback") !== "flyback")
    warn(`--lossless changes nothing: ${options.topology} balancing makes heat even with ideal parts`);

  const { runs, json, text } = packFile === undefined ? onCapacitors(options) : onPack(packFile, options);
  if (options.plot) writeText(options.plot, voltageChart(runs));
  if (options.json) printJson(json);
  else console.log(text);
  for (const { run } of runs) failUnlessLevel(run);
}

function onCapacitors(options: Options): Result {
  const { volts, capacitanceF, levelMv = 1 } = options;
  if (!volts || !capacitanceF) throw new InputError("give --volts and --capacitance-f, or a pack file");
  const defaults = { topology: "flyback", model: "averaged", duty: PAPER_DUTY, shuntOhm: 33 } as const;
  const setup = { ...defaults, ...options, volts, capacitanceF, levelV: levelMv / 1000 };
  const study = studyCapacitors(setup);
  return {
    runs: [{ topology: setup.topology, run: study.run }],
    json: capacitorJson(setup, study),
    text: capacitorText(setup, study),
  };
}

function onPack(file: string, options: Options): Result {
  const pack = withWarnings(loadPack(file));
  const levelV = options.levelMv === undefined ? pack.balancing.stopSpreadV : options.levelMv / 1000;
  const setup = { spreadPercent: 10, shuntOhm: pack.balancing.shuntOhm, ...options, levelV };
  const runs = (options.topology ? [options.topology] : TOPOLOGIES).map((topology) =>
    studyPack(pack, setup, topology),
  );
  return { runs, json: packJson(pack, runs), text: packText(pack, runs) };
}

function failUnlessLevel({ outcome }: Levelling): void {
  if (outcome === "reversed")
    throw new JobFailed(
      "the stack did not level: the diodes lose so much that an empty cell is driven below 0 V",
    );
  if (outcome === "stalled")
    throw new JobFailed(
      "the stack did not level: its voltage is too low for the diodes' drop, or the turns ratio is too high",
    );
}

function listOf(parse: (text: string) => number): (text: string) => number[] {
  return (text) => {
    const items = text.split(",");
    if (items.length > MOST_CELLS) throw new InvalidArgumentError(`Expected at most ${MOST_CELLS} values.`);
    return items.map(parse);
  };
}
