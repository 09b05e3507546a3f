import { type GatewaySettings, type Pack, UnsetVariable } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { type Finding, failed, ok, warning } from "./check.ts";

/** Whether the secrets and certificates for the broker and the webhooks can be read. It connects to neither. */
export async function checkReceivers(settings: GatewaySettings, packs: readonly Pack[]): Promise<Finding[]> {
  const { mqtt, alarms, file } = settings;
  const findings: Finding[] = [];
  if (mqtt) {
    const { brokerOf } = await import("@cellwarden/telematics/mqtt");
    findings.push(attempt("mqtt", () => brokerOf(mqtt, file)));
  }
  if (alarms) {
    const { webhooksOf } = await import("@cellwarden/telematics/alarms");
    findings.push(attempt("alarms", () => webhooksOf(settings, packs)));
  }
  return findings;
}

function attempt(section: string, read: () => unknown): Finding {
  try {
    read();
    return ok(`${section} has the secrets and certificates that it names`);
  } catch (error) {
    if (error instanceof UnsetVariable)
      return warning(error.message, "Set it where the gateway runs, which does not start without it.");
    if (error instanceof InputError)
      return failed(error.message, "Correct it, or the gateway does not start.");
    throw error;
  }
}
