import type { Program } from "../program.ts";
import { Surface } from "./surface.ts";

/** Every command, with its arguments, flags, choices and environment variables, as `--help` gives them. */
export async function commandSurface(program: Program) {
  const surface = new Surface();
  const waiting = ["cellwarden"];

  async function read(command: string) {
    const wrapped = await program.text(`${command} --help`.replace("cellwarden ", ""));
    const help = wrapped.replace(/\n {4,}(?!-+[a-zA-Z])/g, " ");
    const usage = new RegExp(`^Usage: ${command}\\b(.*)`).exec(help)?.[1];
    if (usage === undefined) throw new Error(`\`${command} --help\` describes another command`);
    surface.add(command);
    const operands = (usage.match(/[<[]\S+/g) ?? []).filter((word) => !/^\[(options|command)]/.test(word));
    for (const [at, operand] of operands.entries()) {
      const name = `${command}, argument ${at + 1}`;
      const description = new RegExp(`^  ${/\w+/.exec(operand)[0]}  .*`, "m").exec(help)?.[0] ?? "";
      addChoices(surface, name, description);
      surface.add(name);
      if (operand.startsWith("[")) surface.add(`${name} may be left out`);
      if (operand.includes("...")) surface.add(`${name} may repeat`);
    }
    for (const [line, flags, value] of help.matchAll(/^ +(-[\w-]+(?:, -[\w-]+)*)( [<[]\S+)?.*/gm)) {
      for (const flag of flags.split(", ").filter((flag) => !["-h", "--help"].includes(flag))) {
        surface.add(`${command} ${flag}`, value ? "takes a value" : "stands alone");
        if (value?.includes("...")) surface.add(`${command} ${flag} takes several values`);
        const variable = /env: (\w+)/.exec(line)?.[1];
        if (variable) surface.add(`${command} ${flag} from ${variable}`);
        addChoices(surface, `${command} ${flag}`, line);
      }
    }
    for (const [, name] of (help.split("\nCommands:")[1] ?? "").matchAll(/^ {2}([a-z][\w-]*)/gm))
      if (name !== "help") waiting.push(`${command} ${name}`);
  }

  while (waiting.length > 0) await Promise.all(waiting.splice(0, 2).map(read));
  return surface;
}

function addChoices(surface: Surface, name: string, description: string) {
  const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1] ?? "";
  for (const [choice] of choices.matchAll(/"[^"]*"/g)) surface.add(`${name} accepts ${choice}`);
}
