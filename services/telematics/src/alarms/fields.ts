import type { ALARM_FIELDS } from "@cellwarden/config";
import { type Alarm, isFollowUp } from "./alarm.ts";

export type Fields = Readonly<Record<(typeof ALARM_FIELDS)[number], string | number>>;

/** On ntfy's scale, where 3 is ordinary and 5 is urgent. */
const PRIORITIES = { info: 2, warning: 4, critical: 5 };
const FOLLOW_UP_PRIORITY = 3;

/** An alarm as its receiver gets it. */
export function fieldsOf(alarm: Alarm): Fields {
  const { id, kind, severity, pack, name, site, code, summary, detail, advice, repeats } = alarm;
  const time = new Date(alarm.unixS * 1000).toISOString();
  const title = `${site ? `${name}, ${site}` : name}: ${kind === "raised" ? severity : kind}: ${summary}`;
  const repeated = repeats > 0 && `It keeps coming back: ${repeats} more since its last message.`;
  const message = [title, detail, repeated, advice, time].filter(Boolean).join("\n");
  const priority = isFollowUp(alarm) ? FOLLOW_UP_PRIORITY : PRIORITIES[severity];
  return {
    id,
    kind,
    severity,
    priority,
    title,
    message,
    pack,
    name,
    site,
    code,
    summary,
    detail,
    advice,
    time,
    repeats,
  };
}
