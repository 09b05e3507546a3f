import type { Command } from "commander";
import { type ClientOptions, sendCommand, withClientOptions } from "../client/index.ts";

export function register(program: Command): void {
  const command = program
    .command("stop")
    .description("Emergency stop: open the contactors, and keep them open until `faults clear`");
  withClientOptions(command).action((options: ClientOptions) => sendCommand(options, { action: "stop" }));
}
