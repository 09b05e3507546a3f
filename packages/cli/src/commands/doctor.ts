import { loadPack, type Pack } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import type { Command } from "commander";
import { dataDirOption, type GatewayOptions, natsOption, natsServersOf } from "../cluster/gateway-options.ts";
import { type Check, type Finding, failed, ok, warning } from "../doctor/check.ts";
import { checkDisk } from "../doctor/check-disk.ts";
import { checkInterfaces } from "../doctor/check-interface.ts";
import { checkNats } from "../doctor/check-nats.ts";
import { JobFailed } from "../job-failed.ts";
import { formatColumns, printJson } from "../output.ts";
import { profilePack } from "../profile-pack.ts";

interface DoctorOptions extends GatewayOptions {
  readonly profile?: string;
  readonly interface?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  program
    .command("doctor")
    .description("Check a pack file, its interface, NATS and the disk, and say how to mend each")
    .argument("[packs...]", "pack files, or the examples ev, ess and ups (default: pack.yaml)")
    .option("--profile <name|file>", "check the pack that this profile describes, with no pack file")
    .option("--interface <name>", "the SocketCAN interface, in place of the pack file's")
    .addOption(dataDirOption())
    .addOption(natsOption())
    .option("--json", "print JSON")
    .action(doctor);
}

async function doctor(files: string[], options: DoctorOptions): Promise<void> {
  if (files.length > 0 && options.profile) throw new InputError("give pack files or --profile, not both");
  const packs: Pack[] = [];
  const names = files.length > 0 ? files : [options.profile ?? "pack.yaml"];
  const servers = (): string[] =>
    packs[0] ? natsServersOf(options, packs[0]) : (options.nats?.split(",") ?? []);
  const under = (area: Check["area"], findings: Finding[]): Check[] =>
    findings.map((each) => ({ area, ...each }));
  const checks = [
    ...under(
      "file",
      names.flatMap((name) => checkFile(name, options, packs)),
    ),
    ...under("interface", (await Promise.all(packs.map(checkInterfaces))).flat()),
    ...under("nats", await checkNats(servers(), packs[0])),
    ...under("disk", await checkDisk(options.dataDir, packs)),
  ];
  const failures = checks.filter(({ result }) => result === "failed").length;
  if (options.json) printJson({ ok: failures === 0, checks });
  else console.log(formatColumns(checks.flatMap(rowsOf)));
  if (failures > 0) throw new JobFailed(`${failures} of ${checks.length} checks failed`);
}

/** Adds the pack to `packs` if it can be read. */
function checkFile(name: string, options: DoctorOptions, packs: Pack[]): Finding[] {
  let pack: Pack;
  try {
    pack = (options.profile ? profilePack : loadPack)(name, { interface: options.interface });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [
      failed(error.message, "Correct it, or have `cellwarden init` write a commented file to start from."),
    ];
  }
  const { id, cells, mode, profile } = pack;
  const clashes = (["id", "interface"] as const).filter(
    (key) => pack[key] && packs.some((other) => other[key] === pack[key]),
  );
  packs.push(pack);
  return [
    ok(
      `${name}: ${id}, ${cells.inSeries} ${cells.chemistry} cells of ${cells.capacityAh} Ah, in ${mode} mode`,
    ),
    ...clashes.map((key) =>
      failed(`${name}: another pack has the ${key} ${pack[key]}`, "Give each pack its own."),
    ),
    ...profile.warnings.map((each) =>
      warning(each, "Correct the DBC file if this concerns a signal that you use."),
    ),
  ];
}

function rowsOf({ result, area, found, mend }: Check): string[][] {
  const lines = [...found.split("\n"), ...(mend ? [`→ ${mend}`] : [])].map((line) =>
    line.replace(/\p{Cc}/gu, " "),
  );
  return lines.map((line, at) => (at === 0 ? [result, area, line] : ["", "", line]));
}
