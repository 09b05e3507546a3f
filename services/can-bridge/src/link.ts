import type { CanFrame } from "@cellwarden/can";
import type { Wire } from "@cellwarden/proto";
import type { ClockIdentity } from "./bridge.ts";

export type Traffic = Omit<Wire, "packId">;

/** Where a bridge's frames come from and go to, and the clock that stamps them. */
export interface Link {
  readonly clock: ClockIdentity;
  /** Its frames carry the time of their arrival, on its clock. Those of other links are stamped as they are taken. */
  readonly stampsFrames?: boolean;
  nowS(): number;
  /** `drop` is told of the frames of a flood that are not passed on. */
  start(take: (traffic: Traffic) => void, drop: (count: number) => void): Promise<void>;
  /** Returns how many of the frames the bus did not take. */
  send(frames: CanFrame[]): number;
  stop(): Promise<void>;
}
