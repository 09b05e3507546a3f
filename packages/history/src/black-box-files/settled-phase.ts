import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import type { Profile } from "@cellwarden/can/profile";
import { Phase } from "@cellwarden/proto";

// A supervisor that has just started needs this long for fresh data, before it can follow a closing.
const READY_AFTER_S = 3;

/**
 * The frames from the first moment before `byS` at which a replay can join in; all of them if there is none.
 * It cannot follow a closing that is under way, and would miss a fault in it.
 */
export function fromSettledPhase<Frame extends CanFrame>(
  frames: readonly Frame[],
  native: Profile,
  byS: number,
): readonly Frame[] {
  const limits = new FrameType(native, "CurrentLimits", ["Phase"]);
  let since: { phase: number; at: number; timeS: number } | undefined;
  for (const [at, frame] of frames.entries()) {
    if (frame.timeS >= byS) break;
    const phase = limits.read(frame)?.Phase;
    if (phase === undefined) continue;
    if (phase !== since?.phase) since = { phase, at: since ? at : 0, timeS: frame.timeS };
    const isReady = phase === Phase.open && frame.timeS - since.timeS >= READY_AFTER_S;
    if (isReady || phase === Phase.closed) return frames.slice(since.at);
  }
  return frames;
}
