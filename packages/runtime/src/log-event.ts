import type { Event } from "@cellwarden/proto";
import { type LogLevel, writeLog } from "./log.ts";

function levelOf({ kind, fault }: Event): LogLevel {
  if (kind === "crashed") return "error";
  if (kind !== "fault-raised") return "info";
  return fault?.severity === "critical" ? "error" : fault?.severity === "warning" ? "warning" : "info";
}

export function logEvent(source: string, event: Event): void {
  const { packId: pack, kind, text: message, fault, phase } = event;
  writeLog({ level: levelOf(event), source, message, pack, event: kind, code: fault?.code, phase });
}
