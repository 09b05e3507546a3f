import { type Envelope, Event, type Request, type Result } from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";

export type Reply = readonly [Result, reason: string];

/** Why a request to sweep or to reset a baseline is not carried out, if it is not. */
export function rejectionOf(
  { cell, baselineOhm, stampS, ttlS }: Request,
  cellCount: number,
  nowS: number,
): Reply | undefined {
  if (!(Math.abs(nowS - stampS) <= ttlS)) return ["expired", "the request came too late"];
  if (cell !== undefined && cell >= cellCount) return ["refused", `the cells are 0 to ${cellCount - 1}`];
  if (baselineOhm !== undefined && !(baselineOhm >= 1e-6 && baselineOhm <= 10))
    return ["refused", "a baseline lies between 1 µΩ and 10 Ω"];
  return undefined;
}

export function answer(
  request: Request,
  [result, reason]: Reply,
  { packS: stampS, unixS }: Instant,
): Envelope[] {
  const { packId, id, requester, action } = request;
  const outcome = { packId, requestId: id, result, reason };
  const text = `${requester} asked to ${action}: ${result}, ${reason}`;
  const event = Event.create({
    packId,
    id: `impedance-${id}`,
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
