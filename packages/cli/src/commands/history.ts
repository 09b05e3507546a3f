import {
  type Field,
  type OpenHistory,
  type StoreFlags,
  TABLES,
  type Table,
  withHistory,
  writeCsv,
} from "@cellwarden/history/export";
import { InputError } from "@cellwarden/input";
import { type Command, Option } from "commander";
import { withStoreOptions } from "../history/store-options.ts";
import { unixTime, wholeSeconds } from "../history/time-option.ts";
import { integerBetween } from "../options.ts";
import { showProgress } from "../output.ts";

interface ExportOptions extends StoreFlags {
  readonly from?: number;
  readonly to?: number;
  readonly step?: number;
  readonly cell?: number;
  readonly out?: string;
}

export function register(program: Command): void {
  const history = program.command("history").description("Export what has been recorded, as CSV");
  for (const [name, table] of Object.entries(TABLES)) {
    const command = history
      .command(name)
      .description(`Write ${table.about}`)
      .option("--from <time>", "such as 2030-01-31, 2030-01-31T12:00Z, or 2h for two hours ago", unixTime)
      .option("--to <time>", "up to, and not including, this time", unixTime)
      .option("--out <file>", "write this file, in place of standard output");
    if (name === "export") {
      const step = new Option("--step <length>", "one row for this long, such as 10s, 5m or 1d");
      command.addOption(step.argParser(wholeSeconds).default(1, "the finest that is kept"));
    } else if (name !== "events") {
      command.option("--cell <number>", "only this cell, counted from 0", integerBetween(0, 65_535));
    }
    withStoreOptions(command).action((options) => run(table, options));
  }
}

async function run(table: Table, options: ExportOptions): Promise<void> {
  const { from = 0, to = Number.POSITIVE_INFINITY, out } = options;
  if (to <= from) throw new InputError("--to must lie after --from");
  await withHistory(options, (history) => writeCsv(pagesOf(table, history, options), out));
}

async function* pagesOf(
  table: Table,
  { reader, packIds }: OpenHistory,
  options: ExportOptions,
): AsyncGenerator<Field[][]> {
  const { from: fromUnixS, to: toUnixS, step: stepS, cell, out } = options;
  let count = 0;
  yield [[...table.columns]];
  for (const packId of packIds) {
    for await (const rows of table.rows(reader, { packId, fromUnixS, toUnixS, stepS, cell })) {
      count += rows.length;
      if (out || !process.stdout.isTTY) showProgress(`${count.toLocaleString("en-US")} rows`);
      yield rows;
    }
  }
  showProgress("");
  if (count === 0) console.error("Nothing is recorded in this range.");
}
