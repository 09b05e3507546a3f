import type { Command } from "commander";

export function register(program: Command): void {
  program.command("hv").description("Design the high-voltage sensing chain");
}
