import type { CanFrame } from "@cellwarden/can";
import { ActiveFaultFrames, FrameType } from "@cellwarden/can/native";
import type { Pack } from "@cellwarden/config";
import { type Action, Phase } from "@cellwarden/proto";
import { DIAGNOSES } from "@cellwarden/supervisor";

// The replayed supervisor runs up to a step behind the recorded one. It must get the time to open for
// its own reason, which is less than the time after which it would take the opening for a stuck contactor.
const OPEN_LAG_S = 0.15;

export interface RecordedFault {
  readonly code: string;
  readonly atS: number;
}

/**
 * Requests that came by gRPC leave no frame, but their effect does. This reads a controlled pack's recorded
 * phases and faults, and gives the requests that make the replayed supervisor go the same way.
 */
export class RecordedControl {
  /** What the supervisor announced at the time. */
  readonly faults: RecordedFault[] = [];
  readonly #limits: FrameType<"Phase">;
  readonly #announced: ActiveFaultFrames;
  #phase: number | undefined;
  #openAtS = Number.POSITIVE_INFINITY;

  constructor({ profile }: Pack) {
    this.#limits = new FrameType(profile, "CurrentLimits", ["Phase"]);
    this.#announced = new ActiveFaultFrames(profile);
  }

  /** Whether the first recorded phase has the contactors closed; undefined when these frames hold none. */
  startsClosed(frames: readonly CanFrame[]): boolean | undefined {
    const first = frames.find((frame) => this.#limits.matches(frame));
    const phase = first && this.#limits.read(first)?.Phase;
    return phase === undefined ? undefined : phase === Phase.closed || phase === Phase.opening;
  }

  follow(frames: readonly CanFrame[], nowS: number): Action[] {
    const actions: Action[] = [];
    for (const frame of frames) {
      const before = this.#announced.active.size;
      const raised = this.#announced.hear(frame);
      if (this.#announced.active.size < before + raised.length) actions.push("clear-faults");
      for (const { code } of raised.length > 0
        ? DIAGNOSES.filter(({ number }) => raised.includes(number))
        : []) {
        this.faults.push({ code, atS: nowS });
        if (code === "emergency-stop") actions.push("stop");
      }
      const phase = this.#limits.read(frame)?.Phase;
      if (phase === undefined || phase === this.#phase) continue;
      if (phase === Phase["closing-negative"]) actions.push("close");
      if (phase === Phase.open && this.#phase !== undefined) this.#openAtS = nowS + OPEN_LAG_S;
      this.#phase = phase;
    }
    if (nowS < this.#openAtS) return actions;
    this.#openAtS = Number.POSITIVE_INFINITY;
    return ["open", ...actions];
  }
}
