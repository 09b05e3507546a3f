import { createInterface } from "node:readline";
import { printable } from "@cellwarden/input";
import type { NextCheck } from "@cellwarden/proto";
import type { CheckResult, Installer } from "./commission.ts";

const MARKS = { passed: "pass", failed: "FAIL", skipped: "skip" };

export const formatCheck = ({ result, title, detail }: CheckResult): string =>
  printable(`${MARKS[result]}  ${title}: ${detail}`);

export function formatPlan(settings: readonly string[], notChecked: readonly string[]): string {
  const list = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${printable(line)}`), ""] : [];
  return [
    ...list("The record will be tied to these settings:", settings),
    ...list("This hardware does not allow these checks:", notChecked),
  ].join("\n");
}

/** Asks on standard error and reads standard input. Only a yes is a yes, and the end of the input is a no. */
export class TerminalInstaller implements Installer {
  readonly #skipped: readonly string[];
  readonly #print: (text: string) => void;
  readonly #input = createInterface({ input: process.stdin, terminal: false });
  readonly #lines = this.#input[Symbol.asyncIterator]();

  constructor(skipped: readonly string[], print: (text: string) => void) {
    this.#skipped = skipped;
    this.#print = print;
  }

  async begin(settings: readonly string[], notChecked: readonly string[]): Promise<boolean> {
    this.#print(formatPlan(settings, notChecked));
    return this.confirm("Are the load and every charger switched off, and is everyone clear of the link?");
  }

  async allow({ name, instruction, maySkip }: NextCheck): Promise<"run" | "skip" | "quit"> {
    if (maySkip && this.#skipped.includes(name)) return "skip";
    const answer = await this.#ask(`${instruction} Go on? [y/N${maySkip ? "/skip" : ""}]`);
    if (maySkip && /^s(kip)?$/i.test(answer)) return "skip";
    if (!isYes(answer)) return "quit";
    console.error("Checking. Ctrl-C opens the contactors.");
    return "run";
  }

  async confirm(question: string): Promise<boolean> {
    return isYes(await this.#ask(`${question} [y/N]`));
  }

  note(result: CheckResult): void {
    this.#print(formatCheck(result));
  }

  close(): void {
    this.#input.close();
  }

  async #ask(question: string): Promise<string> {
    process.stderr.write(`${printable(question)} `);
    const { value = "" } = await this.#lines.next();
    // A terminal has echoed the end of the line itself.
    if (!process.stdin.isTTY) process.stderr.write(`${printable(value)}\n`);
    return value.trim();
  }
}

const isYes = (answer: string): boolean => /^y(es)?$/i.test(answer);
