import { clamp, mean } from "@cellwarden/battery/numeric";

const START_SIGMA = 0.03;
/** Cells drift apart by this much per √(capacity moved), and per √hour through balancing and self-discharge. */
const DRIFT = { perCharge: 0.02, perHour: 0.01 };
/** As shares of a cell's voltage: the error of a reading, and what a C of current adds, since resistances differ. */
const NOISE = { atRest: 0.0006, perC: 0.01 };
/** Those errors last, so only about this often does a reading say something new. */
const NOISE_S = 120;
const SLOPE_REACH = 0.02;

interface Lead {
  fill: number;
  variance: number;
}

export interface SpreadEvidence {
  readonly stepS: number;
  /** The mean size of the current since the last update. */
  readonly rateC: number;
  readonly meanFill: number;
  /** Each cell's voltage less the mean cell's; NaN where it is not known. */
  readonly leadsV: readonly number[];
  readonly openVoltageV: (fill: number) => number;
}

/** How far each cell's charge leads the mean cell's: a one-state Kalman filter a cell (Plett's "bar-delta" scheme). */
export class CellSpread {
  #leads: Lead[];

  constructor(saved: readonly number[] = []) {
    this.#leads = saved.map((fill) => ({ fill, variance: START_SIGMA ** 2 }));
  }

  get leads(): readonly Readonly<Lead>[] {
    return this.#leads;
  }

  update({ stepS, rateC, meanFill, leadsV, openVoltageV }: SpreadEvidence): void {
    if (leadsV.length === 0) return;
    if (this.#leads.length !== leadsV.length)
      this.#leads = leadsV.map(() => ({ fill: 0, variance: START_SIGMA ** 2 }));
    const drift = (stepS / 3600) * (DRIFT.perCharge ** 2 * rateC + DRIFT.perHour ** 2);
    const opensV = this.#leads.map((lead) => openVoltageV(meanFill + lead.fill));
    const meanV = mean(opensV);
    const noise = (meanV * Math.hypot(NOISE.atRest, NOISE.perC * rateC)) ** 2 * Math.max(1, NOISE_S / stepS);
    for (const [cell, lead] of this.#leads.entries()) {
      lead.variance = Math.min(START_SIGMA ** 2, lead.variance + drift);
      const errorV = (leadsV[cell] as number) - ((opensV[cell] as number) - meanV);
      if (Number.isNaN(errorV)) continue;
      const fill = meanFill + lead.fill;
      const slopeV =
        (openVoltageV(fill + SLOPE_REACH) - openVoltageV(fill - SLOPE_REACH)) / (2 * SLOPE_REACH);
      const gain = (lead.variance * slopeV) / (slopeV ** 2 * lead.variance + noise);
      lead.fill = clamp(lead.fill + clamp(gain * errorV, -0.05, 0.05), -1, 1);
      lead.variance *= 1 - gain * slopeV;
    }
    const centre = mean(this.#leads.map((lead) => lead.fill));
    for (const lead of this.#leads) lead.fill -= centre;
  }
}
