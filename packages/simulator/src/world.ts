import type { Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import type { Pack } from "@cellwarden/config";
import type { Relays } from "@cellwarden/proto";
import type { Cells } from "./cells.ts";
import type { Circuit } from "./circuit.ts";
import type { Load } from "./load.ts";
import type { Faults, Part } from "./part.ts";

/** The physical pack, which the boards measure and act on. */
export interface World {
  readonly pack: Pack;
  readonly cells: Cells;
  readonly circuit: Circuit;
  readonly load: Load;
  readonly faults: Faults;
  /** As the controller drives them now. */
  relays: Relays;
  /** Whether a relay module drives the heater now. */
  isModuleHeating: boolean;
}

/** A node on the pack's bus. */
export interface Board extends Part {
  /** Gets each frame from the gateway. Our own boards get only those that pass their CRC and counter checks. */
  receive?(frame: CanFrame, nowS: number): void;
  /** Called at every step of the simulation, which is half the pack's fast period. */
  step(nowS: number, send: (frame: CanFrame) => void): void;
}

/** Returns nothing when the pack has no such board. Each board has its own `random`, so none disturbs another. */
export type BoardFactory = (world: World, random: Random) => Board | undefined;
