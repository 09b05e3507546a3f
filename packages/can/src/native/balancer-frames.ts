import type { CanFrame } from "../frame.ts";
import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

const DUTIES = ["Duty0", "Duty1", "Duty2", "Duty3", "Duty4"] as const;
const DUTY_STEPS = 250;
const STATUS_CHANNELS = 32;

/** Both ends of the balancer board's protocol, in which a list of channels is spread over groups. */
export class BalancerFrames {
  static readonly PROFILE = "proto/boards/balancer.yaml";
  readonly power: FrameType<"Wake" | "Hold">;
  readonly #duties: FrameType<"Group" | (typeof DUTIES)[number]>;
  readonly #status: FrameType<"Group" | "Conducting">;

  constructor(profile: Profile) {
    this.power = new FrameType(profile, "BalancerPower", ["Wake", "Hold"]);
    this.#duties = new FrameType(profile, "BalancerDuties", ["Group", ...DUTIES]);
    this.#status = new FrameType(profile, "BalancerStatus", ["Group", "Conducting"]);
  }

  /** Rounds down, so that no current limit is exceeded. */
  static roundDuty(duty: number): number {
    return Math.floor(duty * DUTY_STEPS) / DUTY_STEPS;
  }

  writeDuties(duties: readonly number[], nowS: number): CanFrame[] {
    return groupsOf(duties, DUTIES.length).map(
      ([Duty0 = 0, Duty1 = 0, Duty2 = 0, Duty3 = 0, Duty4 = 0], Group) =>
        this.#duties.write({ Group, Duty0, Duty1, Duty2, Duty3, Duty4 }, nowS),
    );
  }

  /** Updates the frame's channels in `duties`, if it is a frame of duties. */
  readDuties(frame: CanFrame, duties: number[]): void {
    const group = this.#duties.read(frame);
    if (group)
      setGroup(
        duties,
        group.Group,
        DUTIES.map((name) => group[name]),
      );
  }

  writeStatus(conducts: readonly boolean[], nowS: number): CanFrame[] {
    return groupsOf(conducts, STATUS_CHANNELS).map((bits, Group) => {
      const Conducting = bits.reduce((mask, isSet, bit) => mask + (isSet ? 2 ** bit : 0), 0);
      return this.#status.write({ Group, Conducting }, nowS);
    });
  }

  /** Updates the frame's channels in `conducts`, and returns whether it was a status frame. */
  readStatus(frame: CanFrame, conducts: boolean[]): boolean {
    const status = this.#status.read(frame);
    if (!status) return false;
    const bits = Array.from({ length: STATUS_CHANNELS }, (_, bit) => ((status.Conducting >>> bit) & 1) === 1);
    setGroup(conducts, status.Group, bits);
    return true;
  }
}

function groupsOf<T>(values: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, group) =>
    values.slice(group * size, (group + 1) * size),
  );
}

function setGroup<T>(channels: T[], group: number, values: readonly T[]): void {
  for (const [offset, value] of values.entries()) {
    const channel = group * values.length + offset;
    if (channel < channels.length) channels[channel] = value;
  }
}
