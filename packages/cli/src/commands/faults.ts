import { formatFault } from "@cellwarden/client";
import { JobFailed } from "@cellwarden/input";
import { Argument, type Command } from "commander";
import { type ClientOptions, sendCommand, withClientOptions, withGateway } from "../client/index.ts";
import { printJson } from "../output.ts";

export function register(program: Command): void {
  const command = program
    .command("faults")
    .description("List a pack's faults, acknowledge them, or clear the latched ones whose cause is gone")
    .addArgument(
      new Argument("[action]", "what to do").choices(["list", "acknowledge", "clear"]).default("list"),
    )
    .argument("[code]", "only this fault");
  withClientOptions(command).action(
    (action: string, faultCode: string | undefined, options: ClientOptions) =>
      action === "list"
        ? list(faultCode, options)
        : sendCommand(options, { action: action === "clear" ? "clear-faults" : "acknowledge", faultCode }),
  );
}

async function list(wanted: string | undefined, options: ClientOptions): Promise<void> {
  const answer = await withGateway(options, (client) => client.call("ListFaults", { packId: options.pack }));
  const faults = answer.faults.filter(({ code }) => wanted === undefined || code === wanted);
  if (options.json) printJson(faults);
  else console.log(faults.map(formatFault).join("\n\n") || "No faults.");
  if (answer.stale) throw new JobFailed("the supervisor has gone silent, so this list may be out of date");
}
