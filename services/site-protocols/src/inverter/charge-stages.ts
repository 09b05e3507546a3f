import { type ChargeStageSettings, chargeStagesOf, type Pack } from "@cellwarden/config";
import type { PackValues } from "@cellwarden/view";

// An inverter regulates a little below its limit, and its voltmeter differs from ours.
const AT_VOLTAGE_WITHIN_V = 0.03;
// A load's dip in voltage is no reason for a new charge unless it lasts.
const REBULK_AFTER_S = 60;

/** Bulk and absorption at the full charge voltage, then float at a lower one, until the pack has been used. */
export class ChargeStages {
  readonly #pack: Pack;
  readonly #settings: ChargeStageSettings | undefined;
  #absorbedS = 0;
  #lowS = 0;

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#settings = chargeStagesOf(pack);
  }

  /** The voltage to charge to now, given the most that the pack's limits allow. */
  step(values: PackValues, limitV: number, elapsedS: number): number {
    if (!this.#settings) return limitV;
    const { absorptionS, floatCellV, rebulkCellV, rebulkPercent } = this.#settings;
    const { cells, limits } = this.#pack;
    const { packVoltageV, cellMaxV = 0, socPercent = 100 } = values;
    if (packVoltageV !== undefined) {
      const meanV = packVoltageV / cells.inSeries;
      const headroomV = Math.min(limitV / cells.inSeries - meanV, limits.cellChargeV - cellMaxV);
      // Only time at the voltage counts, so clouds lengthen the absorption.
      if (headroomV <= AT_VOLTAGE_WITHIN_V) this.#absorbedS += elapsedS;
      // Above the float voltage the pack is full, whatever its estimated charge says.
      const isUsed =
        meanV < rebulkCellV || (socPercent < rebulkPercent && meanV < floatCellV - AT_VOLTAGE_WITHIN_V);
      this.#lowS = isUsed && headroomV > AT_VOLTAGE_WITHIN_V ? this.#lowS + elapsedS : 0;
      if (this.#lowS >= REBULK_AFTER_S) this.#absorbedS = 0;
    }
    return this.#absorbedS >= absorptionS ? Math.min(limitV, floatCellV * cells.inSeries) : limitV;
  }
}
