import { loadPack, type Pack } from "@cellwarden/config";
import { DIAGNOSES, type Diagnosis, debounceOf, reactsWithinS, severityOf } from "@cellwarden/supervisor";
import type { Command } from "commander";
import { formatColumns, printJson } from "../output.ts";

export function register(program: Command): void {
  program
    .command("diagnoses")
    .description("Print the table of diagnoses, with a pack's reaction times")
    .argument("[pack]", "ev, ess, ups or a pack file", "ev")
    .option("--json", "print a list of objects")
    .option("--markdown", "print the manual's table")
    .action(diagnoses);
}

// Rounded up, since these are promises.
const hundredths = (seconds: number): number => Math.ceil(seconds * 100 - 1e-6) / 100;

function rowOf(diagnosis: Diagnosis, pack: Pack): Record<string, string | number | boolean> {
  const { number, code, when, reaction, latches, summary, advice } = diagnosis;
  return {
    number,
    code,
    severity: severityOf(diagnosis, pack),
    reaction: pack.mode === "control" ? reaction : "none",
    latches: latches === true,
    debounceS: hundredths(debounceOf(diagnosis, pack)),
    reactsWithinS: hundredths(reactsWithinS(diagnosis, pack)),
    when,
    summary,
    advice,
  };
}

function diagnoses(name: string, { json, markdown }: { json?: boolean; markdown?: boolean }): void {
  const pack = loadPack(name);
  const rows = DIAGNOSES.map((diagnosis) => rowOf(diagnosis, pack));
  if (json) {
    printJson(rows);
    return;
  }
  const header = [
    "No.",
    "Code",
    "Severity",
    "Reaction",
    "Latches",
    "Debounce (s)",
    "Within (s)",
    "Raised when",
  ];
  const cells = rows.map(({ number, code, severity, reaction, latches, debounceS, reactsWithinS, when }) =>
    [
      number,
      markdown ? `\`${code}\`` : code,
      severity,
      reaction,
      latches ? "yes" : "no",
      debounceS,
      reactsWithinS,
      when,
    ].map(String),
  );
  const table = [header, header.map(() => "---"), ...cells].map((row) => `| ${row.join(" | ")} |`);
  console.log(markdown ? table.join("\n") : formatColumns([header, ...cells]));
}
