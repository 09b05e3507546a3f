import type { Throughput } from "@cellwarden/proto";
import type { Flow, PackValues } from "@cellwarden/view";

/** The pack at one tick, with what has happened since the one before. */
export interface Moment {
  readonly unixS: number;
  readonly elapsedS: number;
  readonly flowed: Throughput;
  readonly flow: Flow | undefined;
  readonly values: PackValues;
}
