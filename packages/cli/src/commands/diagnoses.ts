import { loadPack } from "@cellwarden/config";
import { formatColumns } from "@cellwarden/plot";
import { diagnosisPage, diagnosisRows } from "@cellwarden/supervisor";
import type { Command } from "commander";
import { withWarnings } from "../file-warnings.ts";
import { printJson } from "../output.ts";

export function register(program: Command): void {
  program
    .command("diagnoses")
    .description("Print the table of diagnoses, with a pack's reaction times")
    .argument("[pack]", "ev, ess, ups, sbox, leaf-store or a pack file", "ev")
    .option("--json", "print a list of objects")
    .option("--markdown", "print the manual's page")
    .action(diagnoses);
}

function diagnoses(name: string, { json, markdown }: { json?: boolean; markdown?: boolean }): void {
  const pack = withWarnings(loadPack(name));
  if (json) printJson(diagnosisRows(pack));
  else if (markdown) process.stdout.write(diagnosisPage(pack));
  else {
    const rows = diagnosisRows(pack).map(({ code, severity, reaction, latches, reactsWithinS, when }) => [
      code,
      severity,
      latches ? `${reaction}, latches` : reaction,
      `${reactsWithinS} s`,
      when.replaceAll("`", ""),
    ]);
    console.log(formatColumns([["Code", "Severity", "Reaction", "Within", "Raised when"], ...rows]));
  }
}
