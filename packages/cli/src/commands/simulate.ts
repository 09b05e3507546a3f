import { InputError, JobFailed } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import {
  groupOf,
  loadScenarios,
  runScenario,
  type Scenario,
  shippedScenarioFiles,
} from "@cellwarden/scenarios";
import type { Command } from "commander";
import { printJson, showProgress, warn } from "../output.ts";

interface SimulateOptions {
  readonly all?: boolean;
  readonly list?: boolean;
  readonly pack?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  program
    .command("simulate")
    .description("Run scenarios against a simulated pack, on the virtual clock")
    .argument("[scenarios...]", "scenario files, or the names of shipped scenarios or of their groups")
    .option("--all", "run every shipped scenario")
    .option("--list", "list the shipped scenarios")
    .option("--pack <file>", "use this pack file in place of the one that the scenarios name")
    .option("--json", "print a list of results")
    .action(simulate);
}

function simulate(names: string[], { all, list, pack, json }: SimulateOptions): void {
  const shipped = (): Scenario[] => shippedScenarioFiles().flatMap((file) => loadScenarios(file, pack));
  if (list) {
    console.log(formatColumns(shipped().map((scenario) => [groupOf(scenario), scenario.name])));
    return;
  }
  if (names.length === 0 && !all)
    throw new InputError("name a scenario or give --all; --list shows the shipped ones");
  const choose = (name: string): Scenario[] => {
    if (/[./]/.test(name)) return loadScenarios(name, pack);
    const found = shipped().filter((scenario) => scenario.name === name || groupOf(scenario) === name);
    if (found.length === 0) throw new InputError(`no shipped scenario is called ${name}; --list shows them`);
    return found;
  };
  const scenarios = [...(all ? shipped() : []), ...names.flatMap(choose)];

  const warned = new Set<string>();
  const warnOnce = (warning: string): void => {
    if (!warned.has(warning)) warn(warning);
    warned.add(warning);
  };
  const results = scenarios.map((scenario, at) => {
    showProgress(`${at + 1} of ${scenarios.length}: ${scenario.name}`);
    const result = runScenario(scenario, warnOnce);
    showProgress("");
    const lines = [`${result.passed ? "pass" : "FAIL"}  ${result.name}`, ...result.failures];
    if (!json) console.log(lines.join("\n      "));
    return result;
  });
  const failed = results.filter(({ passed }) => !passed).length;
  if (json) printJson(results);
  else console.log(`${results.length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new JobFailed(`${failed} of ${results.length} scenarios failed`);
}
