import type { CanFrame } from "@cellwarden/can";
import type { Pack } from "@cellwarden/config";
import { KeepAliveSender } from "./keep-alive-sender.ts";
import { Poller } from "./poller.ts";

/** Speaks on another maker's bus. It can only pick among the profile's frames, and no service can ask it to. */
export interface Talker {
  /** The frame that is due now, if any. */
  next(nowS: number): CanFrame | undefined;
  /** Returns the frame that must follow at once, if any. */
  hear(frame: CanFrame, nowS: number): CanFrame | undefined;
}

export interface Turn {
  readonly talker: Talker;
  /** The ids that it listens to, as `frameKey` gives them. */
  readonly keys: readonly number[];
  /** How often it must be asked for its next frame. */
  readonly periodS: number;
}

const POLL_STEP_S = 0.05;

/** None, until the pack file turns them on. */
export function talkersOf({ profile: { diagnostics }, polling }: Pack): Turn[] {
  if (!diagnostics) return [];
  const poller = {
    talker: new Poller(diagnostics, polling.periodS ?? diagnostics.periodS, polling.backOffS),
    keys: [diagnostics.replyKey, ...diagnostics.requestKeys],
    periodS: POLL_STEP_S,
  };
  const senders = diagnostics.keepAlive.map((keepAlive) => ({
    talker: new KeepAliveSender(keepAlive),
    keys: [keepAlive.key],
    periodS: keepAlive.periodS / 2,
  }));
  return [...(polling.enabled ? [poller] : []), ...(polling.keepAlive ? senders : [])];
}
