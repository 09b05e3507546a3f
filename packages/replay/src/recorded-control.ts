import type { CanFrame } from "@cellwarden/can";
import { ActiveFaultFrames, FrameType } from "@cellwarden/can/native";
import type { Pack } from "@cellwarden/config";
import { type Action, Phase } from "@cellwarden/proto";
import { DIAGNOSES } from "@cellwarden/supervisor";

// The replayed supervisor runs up to a step behind the recorded one. It is asked to open only after this lag, so that
// it can first detect the fault itself. The lag is shorter than the debounce of a stuck contactor.
const OPEN_LAG_S = 0.15;

const PHASES = Object.keys(Phase) as Phase[];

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
  readonly #openLagS: number;
  #latched: readonly number[] = [];
  #phase: number | undefined;
  #openAtS = Number.POSITIVE_INFINITY;

  constructor({ profile, contactors }: Pack) {
    this.#openLagS = Math.min(OPEN_LAG_S, (contactors?.feedbackS ?? 0) / 2);
    this.#limits = new FrameType(profile, "CurrentLimits", ["Phase"]);
    this.#announced = new ActiveFaultFrames(profile);
  }

  /** The latest recorded phase; undefined until a frame has said. */
  get phase(): Phase | undefined {
    return PHASES.find((phase) => Phase[phase] === this.#phase);
  }

  follow(frames: readonly CanFrame[], nowS: number): Action[] {
    const actions: Action[] = [];
    for (const frame of frames) {
      actions.push(...this.#followFaults(frame, nowS));
      const phase = this.#limits.read(frame)?.Phase;
      if (phase === undefined || phase === this.#phase) continue;
      if (phase === Phase["closing-negative"]) actions.push("close");
      if (phase === Phase.open && this.#phase !== undefined) this.#openAtS = nowS + this.#openLagS;
      this.#phase = phase;
    }
    if (nowS < this.#openAtS) return actions;
    this.#openAtS = Number.POSITIVE_INFINITY;
    return ["open", ...actions];
  }

  #followFaults(frame: CanFrame, nowS: number): Action[] {
    const raised = this.#announced.receive(frame);
    // Other faults end by themselves, and that must not clear the latched ones.
    const remaining = this.#latched.filter((number) => this.#announced.active.has(number));
    const actions: Action[] = remaining.length < this.#latched.length ? ["clear-faults"] : [];
    for (const { number, code, latches } of raised.length > 0 ? DIAGNOSES : []) {
      if (!raised.includes(number)) continue;
      this.faults.push({ code, atS: nowS });
      if (latches) remaining.push(number);
      if (code === "emergency-stop") actions.push("stop");
    }
    this.#latched = remaining;
    return actions;
  }
}
