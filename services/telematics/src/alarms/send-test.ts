import { randomUUID } from "node:crypto";
import type { GatewayConfig } from "@cellwarden/config";
import { alarmFor } from "./alarm.ts";
import { webhooksOf } from "./webhook.ts";

export interface TestResult {
  readonly name: string;
  readonly delivered: boolean;
  readonly cause?: string;
}

/** Makes one attempt at each webhook, with no gateway running. */
export function sendTestAlarm({ settings, packs }: GatewayConfig): Promise<TestResult[]> {
  const alarm = alarmFor(packs[0], {
    id: randomUUID(),
    kind: "test",
    severity: "info",
    summary: "Alarms reach you",
    detail: "this is a test, and says nothing about the pack",
    unixS: Date.now() / 1000,
  });
  return Promise.all(
    webhooksOf(settings, packs).map(async (webhook) => {
      const failure = await webhook.send(alarm);
      return { name: webhook.name, delivered: !failure, cause: failure?.cause };
    }),
  );
}
