import type { Phase } from "@cellwarden/proto";
import type { Measurements } from "./measurements.ts";

// Precharge and relaxation may take an empty cell this far below where it stood.
const SAG_V = 0.05;

/**
 * The voltage that the lowest cell must not fall below, whatever the current sensor says. It is `cellMinV`, except
 * in a recovery: there it starts just under the cell, and follows it up.
 */
export class CellFloor {
  voltageV = Number.NEGATIVE_INFINITY;

  update({ cellMinV, pack: { limits } }: Measurements, phase: Phase): void {
    if (cellMinV === undefined) return;
    const isConnected = phase === "closed" || phase === "opening" || phase === "monitoring";
    const isHeld = isConnected && Number.isFinite(this.voltageV);
    // A charger that pauses lets the cell sink back, so the floor follows at a distance.
    const followedV = Math.max(this.voltageV, cellMinV - (limits.cellEmptyV - limits.cellMinV));
    this.voltageV = Math.min(limits.cellMinV, isHeld ? followedV : cellMinV - SAG_V);
  }
}
