import { SavedCopy } from "@cellwarden/history";
import { type OpenHistory, type StoreFlags, withHistory } from "@cellwarden/history/export";
import { healthReport } from "@cellwarden/history/report";
import { InputError, writeText } from "@cellwarden/input";
import { readSavedLifetime, savedLifetimeIn } from "@cellwarden/lifetime";
import type { Command } from "commander";
import { withStoreOptions } from "../history/store-options.ts";
import { unixTime } from "../history/time-option.ts";
import { WARNINGS } from "../output.ts";

interface ReportOptions extends StoreFlags {
  readonly from?: number;
  readonly to?: number;
  readonly timeZone?: string;
  readonly out?: string;
}

const USUAL_PERIOD_S = 30 * 86_400;

export function register(program: Command): void {
  const command = program
    .command("report")
    .description("Write one printable page of a period's health, as HTML")
    .option(
      "--from <time>",
      "such as 2030-01-31, or 7d for a week ago (default: 30 days before --to)",
      unixTime,
    )
    .option("--to <time>", "up to this time (default: now)", unixTime)
    .option("--time-zone <zone>", "for days and times, such as Europe/Paris (default: this machine's)")
    .option("--out <file>", "write this file, in place of standard output");
  withStoreOptions(command, "the pack, where several are recorded").action((options: ReportOptions) =>
    withHistory(options, (history) => report(history, options)),
  );
}

async function report({ bus, reader, packIds }: OpenHistory, options: ReportOptions): Promise<void> {
  const {
    to: toUnixS = Date.now() / 1000,
    from: fromUnixS = toUnixS - USUAL_PERIOD_S,
    timeZone,
    out,
  } = options;
  const [packId] = packIds;
  if (packId === undefined) throw new InputError("no pack is recorded here");
  if (packIds.length > 1)
    throw new InputError(`${packIds.join(", ")} are recorded here; name one with --pack`);
  const saved = options.nats
    ? readSavedLifetime(JSON.parse((await new SavedCopy(bus, options, packId, "lifetime").read()) ?? "null"))
    : await savedLifetimeIn(options.dataDir, packId, WARNINGS);
  const page = await healthReport(reader, {
    packId,
    fromUnixS,
    toUnixS,
    timeZone,
    record: saved?.record,
    hour: saved?.hour,
  });
  if (out === undefined) process.stdout.write(page);
  else writeText(out, page);
}
