import { type CellState, Discharge, trusted } from "@cellwarden/proto";
import type { Moment } from "./moment.ts";

/** A shorter one is a transfer or a spike, and is not recorded. */
const SHORTEST_S = 3;
/** A load that returns within this time continues the same discharge. */
const ENDED_AFTER_S = 5;
const MAX_UNSEEN_S = 300;
const WEAKEST_CELLS = 5;

/** Follows a standby battery's discharges, and finds the cells that sag most in each. */
export class Discharges {
  present: Discharge | undefined;
  #quietS = 0;
  #restingPercent: number | undefined;

  constructor(present: Discharge | undefined) {
    this.present = present;
  }

  /** Returns a discharge when it has ended. */
  step(moment: Moment, cells: CellState | undefined): Discharge | undefined {
    const { unixS, elapsedS, flow, flowed, values } = moment;
    const { present } = this;
    const unseenS = present ? unixS - elapsedS - this.#quietS - present.unixS - present.durationS : 0;
    if (Math.abs(unseenS) > MAX_UNSEEN_S) return this.#end(true);
    if (flow === undefined) return undefined;
    if (flow !== "discharging") {
      this.#restingPercent = values.socPercent;
      if (!present) return undefined;
      this.#count(present, moment);
      this.#quietS += elapsedS;
      return this.#quietS >= ENDED_AFTER_S ? this.#end(unseenS > ENDED_AFTER_S + elapsedS) : undefined;
    }
    const startSocPercent = this.#restingPercent ?? values.socPercent;
    this.present ??= Discharge.create({ unixS: unixS - flowed.countedS, startSocPercent });
    const discharge = this.present;
    this.#quietS = 0;
    this.#count(discharge, moment);
    discharge.durationS = Math.max(discharge.durationS, unixS - discharge.unixS);
    discharge.peakCurrentA = Math.max(discharge.peakCurrentA, -(values.currentA ?? 0));
    discharge.endSocPercent = values.socPercent ?? discharge.endSocPercent;
    if (cells) rankCells(discharge, cells);
    return undefined;
  }

  #count(discharge: Discharge, { flowed }: Moment): void {
    discharge.energyWh += flowed.energyOutWh;
    discharge.chargeAh += flowed.chargeOutAh;
  }

  #end(cutShort: boolean): Discharge | undefined {
    const { present } = this;
    this.present = undefined;
    this.#quietS = 0;
    return present && present.durationS >= SHORTEST_S ? { ...present, cutShort } : undefined;
  }
}

/** Cells are compared within one scan, since all of them fall as the discharge goes on. */
function rankCells(discharge: Discharge, { voltagesV }: CellState): void {
  const ranked = voltagesV
    .map((reading, cell) => ({ cell, voltageV: trusted(reading) ?? Number.NaN }))
    .filter(({ voltageV }) => Number.isFinite(voltageV))
    .sort((a, b) => a.voltageV - b.voltageV);
  const lowestV = ranked[0]?.voltageV ?? Number.POSITIVE_INFINITY;
  if (lowestV >= (discharge.weakestCells[0]?.voltageV ?? Number.POSITIVE_INFINITY)) return;
  discharge.weakestCells = ranked.slice(0, WEAKEST_CELLS);
  discharge.medianCellV = ranked[Math.floor(ranked.length / 2)]?.voltageV;
}
