import type { Pack } from "@cellwarden/config";
import type { Moment } from "./moment.ts";

/** A shorter dip is a sag under a pulse. */
const LOW_FOR_S = 5;
/** An emptied cell rebounds at rest, so only this much charge, as a share of the capacity, ends the event. */
const RECHARGED_SHARE = 0.05;

export interface DeepDischarge {
  rechargedAh: number;
}

/** Tells when the lowest cell has stayed below its minimum, once for each time that it is emptied. */
export class DeepDischarges {
  /** The one that has been counted, until the pack has been recharged. */
  present: DeepDischarge | undefined;
  readonly #pack: Pack;
  #lowS: number | undefined;

  constructor(pack: Pack, present: DeepDischarge | undefined) {
    this.#pack = pack;
    this.present = present;
  }

  /** Returns true when a new one begins. */
  step({ values, flowed, elapsedS }: Moment): boolean {
    const { cells, limits } = this.#pack;
    const lowestV = values.cellMinV ?? (values.packVoltageV ?? Number.NaN) / cells.inSeries;
    // Behind open contactors, another maker's pack may report 0 V.
    const isLow = lowestV < limits.cellMinV && (values.cellMinV !== undefined || lowestV > limits.cellDeadV);
    this.#lowS = isLow ? (this.#lowS ?? -elapsedS) + elapsedS : undefined;
    if (this.present) {
      this.present.rechargedAh = Math.max(
        0,
        this.present.rechargedAh + flowed.chargeInAh - flowed.chargeOutAh,
      );
      if (!isLow && this.present.rechargedAh >= RECHARGED_SHARE * cells.capacityAh) this.present = undefined;
      return false;
    }
    if ((this.#lowS ?? 0) >= LOW_FOR_S) this.present = { rechargedAh: 0 };
    return this.present !== undefined;
  }
}
