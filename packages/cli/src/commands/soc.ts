import { CHEMISTRIES, CURRENT_SIGNS, METHODS } from "@cellwarden/battery/soc";
import { type Command, Option } from "commander";
import { dataDirOption } from "../gateway-options.ts";
import { numberBetween, positiveNumber } from "../options.ts";
import { estimate } from "../soc/estimate.ts";
import { exportModel } from "../soc/export.ts";
import { fit } from "../soc/fit.ts";
import { track } from "../soc/track.ts";
import { withTableOptions } from "../table-files.ts";

export function register(program: Command): void {
  const soc = program.command("soc").description("Fit cell models and estimate state of charge");
  const fitCommand = soc
    .command("fit")
    .description("Fit a cell model to slow, pulse and drive tests")
    .argument(
      "<files...>",
      "text files or workbooks; each starts full, unless it is plainly a charge from empty",
    )
    .requiredOption("--capacity-ah <ah>", "the capacity that 100 % stands for", positiveNumber)
    .addOption(new Option("--chemistry <name>", "told from the voltages, unless given").choices(CHEMISTRIES))
    .addOption(new Option("--method <name>", "how the model estimates").choices(METHODS).default("filter"))
    .requiredOption("--out <model>", "the model's file, to write")
    .option("--credit <text>", "whose data it is, to keep in the model")
    .option("--json", "print the report as JSON")
    .action(fit);
  withLogOptions(fitCommand);

  const estimateCommand = soc
    .command("estimate")
    .description("Estimate the state of charge for each row of a log, as CSV")
    .argument("<log>", "a text file or a workbook, or - for standard input")
    .requiredOption("--model <model>", `a file from "soc fit", or a shipped model: ${CHEMISTRIES.join(", ")}`)
    .option(
      "--initial-soc <percent>",
      "the state of charge in the first row, if known",
      numberBetween(0, 100),
    )
    .option("--capacity-ah <ah>", "scale the model to a cell of this capacity", positiveNumber)
    .option("--plot <file.svg>", "draw the estimate")
    .option("--json", "print JSON in place of CSV")
    .action(estimate);
  withLogOptions(estimateCommand);

  const trackCommand = soc
    .command("track")
    .description("Print the charge and the capacity that the service would publish for a log, as CSV")
    .argument("<log>", "a CSV file of one cell, or - for standard input")
    .addOption(
      new Option("--chemistry <name>", "the kind of cell").choices(CHEMISTRIES).makeOptionMandatory(),
    )
    .requiredOption("--capacity-ah <ah>", "the rated capacity", positiveNumber)
    .requiredOption("--full-v <volts>", "the voltage at which a charge ends", positiveNumber)
    .requiredOption("--empty-v <volts>", "the voltage at which a discharge ends", positiveNumber)
    .option("--model <file>", "a fitted or learnt model, in place of the shipped one")
    .option("--save-model <file>", "write the model that has been learnt by the end")
    .action(track);
  withLogOptions(trackCommand);

  soc
    .command("export")
    .description("Write what the service has learnt of a pack's cells as a model")
    .requiredOption("--pack <file>", "the pack file")
    .addOption(dataDirOption())
    .requiredOption("--out <model>", "the model's file, to write")
    .action(exportModel);
}

function withLogOptions(command: Command): Command {
  return withTableOptions(command, {
    time: "the time",
    current: "the current",
    voltage: "the voltage",
    temperature: "the temperature, or none",
    ah: "the tester's count of charge, or none",
    state: "words such as C and D that give an unsigned current its sign, or none",
  })
    .addOption(
      new Option("--current-sign <sign>", "told from the voltage, unless given").choices(CURRENT_SIGNS),
    )
    .option("--temperature-c <celsius>", "for a file without temperatures", numberBetween(-60, 100));
}
