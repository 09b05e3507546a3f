import type { Command } from "commander";

export function register(program: Command): void {
  program.command("soc").description("Fit cell models and estimate state of charge");
}
