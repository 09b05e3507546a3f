import type { Event, Fault, PackInfo } from "@cellwarden/proto";
import { z } from "zod";

export const SEVERITIES = ["info", "warning", "critical"] as const;

export const alarmSchema = z.object({
  /** The same in every attempt, so that a receiver can drop a repeat. */
  id: z.string(),
  kind: z.enum(["raised", "tripped", "ended", "acknowledged", "crashed", "lost", "test"]),
  severity: z.enum(SEVERITIES),
  pack: z.string(),
  name: z.string(),
  site: z.string(),
  code: z.string(),
  summary: z.string(),
  detail: z.string(),
  advice: z.string(),
  unixS: z.number(),
  /** How often the fault was raised since its last message, without one of its own. */
  repeats: z.number(),
});

export type Alarm = z.output<typeof alarmSchema>;
export type PackName = Pick<PackInfo, "id" | "name" | "site">;

type Given = Pick<Alarm, "id" | "kind" | "severity" | "summary" | "unixS"> & Partial<Alarm>;

// Chat services refuse a long message, and a stack trace or a list of cells can be one.
const MAX_DETAIL = 500;

export const rankOf = ({ severity }: Pick<Alarm, "severity">): number => SEVERITIES.indexOf(severity);
export const isFollowUp = ({ kind }: Alarm): boolean => kind === "ended" || kind === "acknowledged";

export function alarmFor({ id: pack, name, site }: PackName, given: Given): Alarm {
  const detail = [...(given.detail ?? "")].slice(0, MAX_DETAIL).join("");
  return { pack, name, site, code: "", advice: "", repeats: 0, ...given, detail };
}

/** It has the same id whether the fault is seen in an event or in the pack's state. */
export function raisedAlarm(pack: PackName, fault: Fault): Alarm {
  const { code, summary, detail, advice, unixS } = fault;
  const id = `${pack.id}-${code}-${Math.round(unixS * 1000)}`;
  const severity = fault.severity === "unknown" ? "warning" : fault.severity;
  return alarmFor(pack, {
    id,
    kind: code === "tripped" ? "tripped" : "raised",
    severity,
    code,
    summary,
    detail,
    advice,
    unixS,
  });
}

export function followUpOf(raised: Alarm, kind: "ended" | "acknowledged", unixS: number, detail = ""): Alarm {
  return { ...raised, id: `${raised.id}-${kind}`, kind, unixS, detail, advice: "" };
}

export function alarmOfEvent(pack: PackName, { id, kind, text, unixS, fault }: Event): Alarm | undefined {
  if (kind === "crashed")
    return alarmFor(pack, {
      id,
      kind,
      severity: "warning",
      summary: "The gateway, or a part of it, crashed",
      detail: text,
      unixS,
    });
  if (!fault) return undefined;
  const raised = raisedAlarm(pack, fault);
  if (kind === "fault-raised") return raised;
  if (kind === "fault-cleared") return followUpOf(raised, "ended", unixS);
  return kind === "fault-acknowledged"
    ? followUpOf(raised, "acknowledged", unixS, `by ${fault.acknowledgement?.by}`)
    : undefined;
}
