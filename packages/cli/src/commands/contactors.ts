import { Argument, type Command } from "commander";
import { type ClientOptions, sendCommand, withClientOptions } from "../client/index.ts";

export function register(program: Command): void {
  const command = program
    .command("contactors")
    .description("Close or open a pack's contactors, and wait for the outcome")
    .addArgument(new Argument("<action>", "what to do").choices(["close", "open"]));
  withClientOptions(command).action((action: "close" | "open", options: ClientOptions) =>
    sendCommand(options, { action }),
  );
}
