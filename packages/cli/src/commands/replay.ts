import { existsSync } from "node:fs";
import { describeLog, readLog } from "@cellwarden/can/log";
import { profileNames } from "@cellwarden/can/profile";
import { EXAMPLE_PACKS, loadPack, type Pack, packFromProfile } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { describeReport, guardBuses, replay, withPorts } from "@cellwarden/replay";
import { type Command, Option } from "commander";
import { withWarnings } from "../file-warnings.ts";
import { type LogFlags, withLogOptions } from "../log-options.ts";
import { variantOption } from "../options.ts";
import { showProgress, warn } from "../output.ts";

interface ReplayOptions extends LogFlags {
  readonly profile?: string;
  readonly variant?: string;
  readonly pack?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("replay")
    .description("Run the services over a recording, on the virtual clock, and report")
    .argument("<log>", "a CAN log in any format that `can decode` reads")
    .option("--profile <name|file>", `${profileNames().join(", ")}, or a profile of your own`)
    .addOption(variantOption())
    .addOption(
      new Option("--pack <file>", "a pack file or example (default: LOG.pack.yaml)").conflicts("profile"),
    )
    .option("--json", "print the report as JSON");
  withLogOptions(command).action(run);
}

function packFor(file: string, { profile, variant, pack }: ReplayOptions): Pack {
  // The native protocol does not say what pack speaks it; a black box has that beside it.
  const beside = `${file}.pack.yaml`;
  if (pack) return loadPack(pack, { variant });
  if (EXAMPLE_PACKS.some((name) => name === profile)) return loadPack(profile ?? "", { variant });
  if (profile && profile !== "native") return packFromProfile(profile, { variant });
  if (existsSync(beside)) return loadPack(beside, { variant });
  const names = profileNames().filter((name) => name !== "native");
  throw new InputError(
    `say what pack this is, with --profile (${names.join(", ")} or a file) or --pack; \`cellwarden can identify\` says which fits`,
  );
}

async function run(file: string, options: ReplayOptions): Promise<void> {
  const pack = withWarnings(packFor(file, options));
  const log = readLog(file, { onProblem: warn, bus: options.bus, timeUnit: options.timeUnit });
  const report = await replay(guardBuses(withPorts(log, pack), pack.profile, warn), pack, () =>
    showProgress(describeLog(log.summary)),
  ).finally(() => showProgress(""));
  console.error(describeLog(log.summary));
  if (!report.voltageV && !report.currentA && !report.cellVoltageV) {
    warn(
      `the log holds no valid voltage or current of the profile ${pack.profile.name}; is it this kind of pack?`,
    );
  }
  console.log(options.json ? JSON.stringify(report, tidy, 2) : describeReport(report));
}

/** Scaling leaves noise in the last bits, as in 0.1 × 3. */
function tidy(_key: string, value: unknown): unknown {
  return typeof value === "number" ? Number(value.toFixed(6)) : value;
}
