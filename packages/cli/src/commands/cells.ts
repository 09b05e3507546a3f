import { type CellVerdict, checkCells, dayOf, MIN_DAYS, readCellVoltages } from "@cellwarden/battery/drift";
import { formatColumns } from "@cellwarden/plot";
import type { Command } from "commander";
import { printJson, warn } from "../output.ts";

const MEANINGS: Readonly<Record<CellVerdict["kind"], string>> = {
  drifting:
    "A drifting cell is falling away from its neighbours. Have it tested: it can have an internal short.",
  low: "A low cell stands below its neighbours, but has not been seen to fall. It may need balancing, or be smaller.",
};

export function register(program: Command): void {
  program
    .command("cells")
    .description("Look for failing cells")
    .command("check")
    .description("Find the cells that drift from their neighbours, or are low, in weeks of cell voltages")
    .argument(
      "<file>",
      "a CSV file with a column for each cell, or from `history cells`; - for standard input",
    )
    .option("--json", "print JSON")
    .action(check);
}

function check(file: string, options: { readonly json?: true }): void {
  const { names, readings, warnings } = readCellVoltages(file);
  for (const warning of warnings) warn(warning);
  const days = new Set(readings.map(({ timeS }) => dayOf(timeS))).size;
  if (days < MIN_DAYS) warn(`finding a drift takes readings on ${MIN_DAYS} days, and this file has ${days}`);
  const verdicts = checkCells(readings, names.length);
  if (options.json) {
    printJson(verdicts);
    return;
  }
  console.log(`Checked ${names.length} cells, with readings on ${days} ${days === 1 ? "day" : "days"}.`);
  if (verdicts.length === 0) {
    console.log(days < MIN_DAYS ? "No cell is low." : "No cell is drifting or low.");
    return;
  }
  const startS = readings[0]?.timeS ?? 0;
  const rows = verdicts.map(({ cell, kind, sinceS }) => [
    String(cell),
    names[cell] ?? "",
    kind,
    `day ${Math.floor((sinceS - startS) / 86_400)}`,
  ]);
  console.log(`\n${formatColumns([["Cell", "In the file", "Verdict", "Since"], ...rows])}\n`);
  for (const kind of new Set(verdicts.map((verdict) => verdict.kind))) console.log(MEANINGS[kind]);
}
