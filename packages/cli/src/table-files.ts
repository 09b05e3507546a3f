import type { Command } from "commander";
import { showProgress, warn } from "./output.ts";

/** The flags of a command that reads a table. `columns` says what each of `--NAME-column` chooses. */
export function withTableOptions(command: Command, columns: Readonly<Record<string, string>>): Command {
  command.optionsGroup(
    'Reading files (a column is a heading or a number, with a unit if need be: "I (mA)"):',
  );
  for (const [name, content] of Object.entries(columns))
    command.option(`--${name}-column <column>`, `the column of ${content}`);
  return command.option("--sheet <sheet>", "the sheet of a workbook, by its name or number");
}

/** Says on standard error how a file was read, and what was doubtful. */
export function reportReading({ summary, warnings }: { summary: string; warnings: readonly string[] }): void {
  showProgress("");
  console.error(summary);
  warnings.forEach(warn);
}
