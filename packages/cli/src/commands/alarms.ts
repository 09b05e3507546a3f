import { loadGateway } from "@cellwarden/config";
import { InputError, JobFailed } from "@cellwarden/input";
import { sendTestAlarm } from "@cellwarden/telematics/alarms";
import type { Command } from "commander";
import { printJson } from "../output.ts";

export function register(program: Command): void {
  program
    .command("alarms")
    .description("Try the webhooks that get a gateway's alarms")
    .command("test")
    .description("Send a test alarm to each webhook")
    .argument("<file>", "a gateway file, or a lone pack's file")
    .option("--json", "print JSON")
    .action(test);
}

async function test(file: string, options: { readonly json?: boolean }): Promise<void> {
  const config = loadGateway([file]);
  if (!config.settings.alarms)
    throw new InputError("alarms: missing; list the webhooks there", config.settings);
  const results = await sendTestAlarm(config);
  if (options.json) printJson(results);
  else
    for (const { name, cause } of results)
      console.log(`${name}: ${cause ? `failed, ${cause}` : "delivered"}`);
  if (results.some(({ delivered }) => !delivered)) throw new JobFailed("not every webhook took the alarm");
}
