import { type Budget, type BudgetInput, PAPER_COMPARATOR, resistorBudget } from "@cellwarden/battery/hv";
import { InputError, JobFailed } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import type { Command } from "commander";
import { integerBetween, numberBetween, positiveNumber } from "../options.ts";
import { printJson } from "../output.ts";

const ohms = numberBetween(1e-3, 1e12);
const celsius = numberBetween(-100, 300);

export function register(program: Command): void {
  program
    .command("hv")
    .description("Design the high-voltage sensing chain")
    .command("budget")
    .description("Work out a divider's worst-case error, and check each resistor's power and voltage")
    .requiredOption("--isolation-ohm <ohm>", "the whole chain of one leg", ohms)
    .requiredOption("--sense-ohm <ohm>", "the sense resistor of one leg", ohms)
    .requiredOption("--tolerance-percent <percent>", "of every resistor", numberBetween(0, 50))
    .requiredOption("--tempco-ppm <ppm>", "of every resistor, per kelvin", numberBetween(0, 2000))
    .requiredOption("--temperature-c <celsius>", "of the board", celsius)
    .requiredOption("--voltage-v <volts>", "the pack's highest voltage", numberBetween(1e-3, 1e6))
    .option("--resistors <count>", "equal resistors in each chain", integerBetween(1, 1000), 5)
    .option("--rated-power-w <watts>", "of each resistor", positiveNumber, 0.25)
    .option("--working-voltage-v <volts>", "of each resistor", positiveNumber, 250)
    .option("--derating-start-c <celsius>", "where the rated power starts to fall", celsius, 70)
    .option("--derating-end-c <celsius>", "where it reaches nothing", celsius, 120)
    .option("--margin <share>", "of the derated power that may be used", numberBetween(0.01, 1), 0.5)
    .option(
      "--gain <factor>",
      "of the differential amplifier",
      positiveNumber,
      PAPER_COMPARATOR.differentialGain,
    )
    .option("--load-ohm <ohm>", "the amplifier's input resistance, if there is no follower", ohms)
    .option("--adc-reference-v <volts>", "also check that the output fits the ADC", positiveNumber)
    .option("--json", "print JSON")
    .action((options: BudgetInput & { json?: true }) => {
      if (options.deratingEndC <= options.deratingStartC)
        throw new InputError("--derating-end-c must be above --derating-start-c");
      const budget = resistorBudget(options);
      if (options.json) printJson(budget);
      else console.log(describe(budget, options));
      const failed = budget.checks.filter(({ passed }) => !passed).map(({ name }) => name);
      if (failed.length > 0) throw new JobFailed(`over the limit: ${failed.join(", ")}`);
    });
}

function describe(budget: Budget, input: BudgetInput): string {
  const percent = (value: number): string => `${value.toFixed(2)} %`;
  const signed = (value: number): string => (value > 0 ? "+" : "") + percent(value);
  const amount = (value: number, unit: string): string =>
    unit === "W" ? amount(value * 1000, "mW") : `${Number(value.toPrecision(4))} ${unit}`;
  const errors = formatColumns([
    ["Worst-case error", percent(budget.worstCaseErrorPercent), amount(budget.worstCaseErrorV, "V")],
    ["  tolerance alone", percent(budget.toleranceErrorPercent)],
    ["  drift alone", percent(budget.driftErrorPercent)],
    ...(input.loadOhm ? [["  loading alone", percent(budget.loadingErrorPercent)]] : []),
    ["Nominal output", amount(budget.nominalOutputV, "V")],
    ["  lowest", amount(budget.lowOutputV, "V"), signed(budget.lowErrorPercent)],
    ["  highest", amount(budget.highOutputV, "V"), signed(budget.highErrorPercent)],
    ["Insulation test sees", amount(budget.insulationTestOhm / 1e6, "MΩ")],
  ]);
  const checks = formatColumns([
    ["With one pole on the chassis", "Worst", "Allowed", ""],
    ...budget.checks.map(({ name, value, limit, unit, passed }) => [
      `  ${name}`,
      amount(value, unit),
      amount(limit, unit),
      passed ? "ok" : "TOO HIGH",
    ]),
  ]);
  return `${input.voltageV} V at ${input.temperatureC} °C, before calibration\n\n${errors}\n\n${checks}`;
}
