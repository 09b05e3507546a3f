import { type Envelope, Event, type Request, type Result } from "@cellwarden/proto";
import type { Instant } from "./core.ts";

export type Reply = readonly [Result, reason: string];

/** A service's one answer to a request, and the event that puts both on record. */
export function answer(
  service: string,
  request: Request,
  [result, reason]: Reply,
  { packS: stampS, unixS }: Instant,
): Envelope[] {
  const { packId, id, requester, action } = request;
  const outcome = { packId, requestId: id, result, reason };
  const text = `${requester} asked to ${action}: ${result}, ${reason}`;
  const event = Event.create({
    packId,
    id: `${service}-${id}`,
    kind: "command",
    stampS,
    unixS,
    text,
    request,
    outcome,
  });
  return [
    { topic: "event", message: event },
    { topic: "outcome", message: outcome },
  ];
}
