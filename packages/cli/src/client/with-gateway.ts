import { GatewayClient, targetOf } from "@cellwarden/client";
import { JobFailed, printable } from "@cellwarden/input";
import type { Outcome, SendCommandRequest } from "@cellwarden/proto";
import { printJson, showProgress } from "../output.ts";
import type { ClientOptions } from "./client-options.ts";

export async function withGateway<T>(
  options: ClientOptions,
  work: (client: GatewayClient) => Promise<T>,
  { isCommand = false } = {},
): Promise<T> {
  const client = new GatewayClient(targetOf(options, isCommand));
  try {
    return await work(client);
  } finally {
    client.close();
  }
}

/** Sends a command and prints its outcome. Anything but "done" fails the job. */
export async function sendCommand(
  options: ClientOptions,
  command: Omit<SendCommandRequest, "packId">,
): Promise<void> {
  const send = (client: GatewayClient) => client.call("SendCommand", { ...command, packId: options.pack });
  showProgress("Waiting for the outcome…");
  const { outcome } = await withGateway(options, send, { isCommand: true }).finally(() => showProgress(""));
  if (options.json) printJson(outcome);
  const text = formatOutcome(outcome);
  if (outcome.result !== "done") throw new JobFailed(text);
  if (!options.json) console.log(text);
}

export function formatOutcome({ packId, result, reason }: Outcome): string {
  return printable(`${packId}: ${result}, ${reason}`);
}
