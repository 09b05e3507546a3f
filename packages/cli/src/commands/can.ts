import type { Command } from "commander";

export function register(program: Command): void {
  program.command("can").description("Read CAN logs and DBC files");
}
