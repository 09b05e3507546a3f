import { type Check, examine, type Subject } from "@cellwarden/gateway/doctor";
import { InputError, JobFailed } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import type { Command } from "commander";
import { dataDirOption, natsOption } from "../gateway-options.ts";
import { printJson } from "../output.ts";

interface DoctorOptions extends Subject {
  readonly json?: boolean;
}

export function register(program: Command): void {
  program
    .command("doctor")
    .description("Check the files, the interfaces, NATS, the disk and the priority, and say how to mend each")
    .argument(
      "[files...]",
      "a gateway file, pack files, or the examples ev, ess, ups, sbox and leaf-store (default: pack.yaml)",
    )
    .option("--profile <name|file>", "check the pack that this profile describes, with no pack file")
    .option("--interface <name>", "the SocketCAN interface, in place of the pack file's")
    .addOption(dataDirOption())
    .addOption(natsOption())
    .option("--json", "print JSON")
    .action(doctor);
}

async function doctor(files: string[], options: DoctorOptions): Promise<void> {
  if (files.length > 0 && options.profile) throw new InputError("give pack files or --profile, not both");
  const checks = await examine(files.length > 0 ? files : ["pack.yaml"], options);
  const failures = checks.filter(({ result }) => result === "failed").length;
  if (options.json) printJson({ ok: failures === 0, checks });
  else console.log(formatColumns(checks.flatMap(rowsOf)));
  if (failures > 0) throw new JobFailed(`${failures} of ${checks.length} checks failed`);
}

function rowsOf({ result, area, found, mend }: Check): string[][] {
  const lines = [...found.split("\n"), ...(mend ? [`→ ${mend}`] : [])].map((line) =>
    line.replace(/\p{Cc}/gu, " "),
  );
  return lines.map((line, at) => (at === 0 ? [result, area, line] : ["", "", line]));
}
