import { stopAll } from "@cellwarden/client";
import { JobFailed } from "@cellwarden/input";
import { type Command, Option } from "commander";
import {
  type ClientOptions,
  formatOutcome,
  sendCommand,
  withClientOptions,
  withGateway,
} from "../client/index.ts";
import { printJson, warn } from "../output.ts";

export function register(program: Command): void {
  const command = program
    .command("stop")
    .description("Emergency stop: open the contactors, and keep them open until `faults clear`")
    .addOption(new Option("--all", "stop every pack of the gateway").conflicts("pack"));
  withClientOptions(command).action((options: ClientOptions & { all?: boolean }) =>
    options.all ? stopEveryPack(options) : sendCommand(options, { action: "stop" }),
  );
}

async function stopEveryPack(options: ClientOptions): Promise<void> {
  const { outcomes, monitored } = await withGateway(options, stopAll, { isCommand: true });
  if (options.json) printJson(outcomes);
  else for (const outcome of outcomes) console.log(formatOutcome(outcome));
  if (monitored.length > 0) warn(`in monitor mode, and so not stopped: ${monitored.join(", ")}`);
  if (outcomes.length === 0)
    throw new JobFailed("this credential sees no pack whose contactors are commanded");
  const failed = outcomes.flatMap(({ packId, result }) => (result === "done" ? [] : packId));
  if (failed.length > 0) throw new JobFailed(`not known to have stopped: ${failed.join(", ")}`);
}
