import { printable } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { describeLifetime } from "@cellwarden/view";
import type { Command } from "commander";
import { type ClientOptions, sendCommand, withClientOptions } from "../client/index.ts";
import { lifetimeRecord } from "../lifetime/lifetime-record.ts";
import { printJson } from "../output.ts";

export function register(program: Command): void {
  const group = program
    .command("lifetime")
    .description("A pack's lifetime record: energy, cycles and harmful events");
  withClientOptions(group.command("show", { isDefault: true }).description("Show the record")).action(show);
  withClientOptions(group.command("reset").description("Start the totals again, for a second life"))
    .requiredOption("--reason <text>", "why; it stays on record with your name and the old totals")
    .action((options: ClientOptions & { reason: string }) =>
      sendCommand(options, { action: "reset-lifetime", reason: options.reason }),
    );
}

async function show(options: ClientOptions): Promise<void> {
  const record = await lifetimeRecord(options);
  const rows = [["Pack", record.pack.id], ...describeLifetime(record)];
  if (options.json) printJson(record);
  else console.log(formatColumns(rows.map((row) => row.map(printable))));
}
