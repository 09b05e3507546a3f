// What the page and its server say to each other. Only types, so the server loads none of the page.
import type { PackInfo, PackState } from "@cellwarden/proto";

export interface Session {
  /** The name of the caller's credential; absent without one. */
  readonly name?: string;
  readonly packs: readonly SessionPack[];
}

interface SessionPack extends PackInfo {
  readonly mayControl: boolean;
  /** The load that a mains failure would bring. A fleet's server may not know it. */
  readonly backupLoadA?: number;
}

export interface DemoFault {
  readonly id: string;
  readonly label: string;
  readonly injected: boolean;
}

/** One line of a live stream. */
export interface LiveFrame {
  /** When the next line is due. */
  readonly periodS: number;
  /** One pack in full, or every pack without its single cells. */
  readonly states: readonly PackSummary[];
  /** Empty outside the demo. */
  readonly demoFaults: readonly DemoFault[];
}

export interface PackSummary extends PackState {
  /** Each cell's resistance as a share of its baseline, in place of `impedance.cells`. */
  readonly resistancePercent?: readonly (number | null)[];
}
