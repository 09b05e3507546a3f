import { clamp, mean } from "@cellwarden/battery/numeric";

const START_SIGMA = 0.03;
/** Cells drift apart by this much per √(capacity moved), and per √hour through balancing and self-discharge. */
const DRIFT = { perCharge: 0.02, perHour: 0.01 };
/** As shares of a cell's voltage: the error of a reading at rest, and per unit of C-rate, since resistances differ. */
const NOISE = { atRest: 0.0006, perCRate: 0.01 };
/** Those errors are correlated in time. Only readings this far apart count as independent. */
const NOISE_CORRELATION_S = 120;
const SECANT_SOC = 0.02;

interface CellDelta {
  relativeSoc: number;
  variance: number;
}

export interface CellMeasurements {
  readonly stepS: number;
  /** The mean size of the current since the last update. */
  readonly cRate: number;
  readonly meanSoc: number;
  /** Each cell's voltage less the mean cell's; NaN where it is not known. */
  readonly deltasV: readonly number[];
  readonly openVoltageV: (relativeSoc: number) => number;
}

/** Each cell's charge minus the mean cell's, from one scalar Kalman filter per cell (Plett's "bar-delta" scheme). */
export class CellSpread {
  #deltas: CellDelta[];

  constructor(saved: readonly number[] = []) {
    this.#deltas = saved.map((relativeSoc) => ({ relativeSoc, variance: START_SIGMA ** 2 }));
  }

  get deltas(): readonly Readonly<CellDelta>[] {
    return this.#deltas;
  }

  update({ stepS, cRate, meanSoc, deltasV, openVoltageV }: CellMeasurements): void {
    if (deltasV.length === 0) return;
    if (this.#deltas.length !== deltasV.length)
      this.#deltas = deltasV.map(() => ({ relativeSoc: 0, variance: START_SIGMA ** 2 }));
    const drift = (stepS / 3600) * (DRIFT.perCharge ** 2 * cRate + DRIFT.perHour ** 2);
    const opensV = this.#deltas.map((delta) => openVoltageV(meanSoc + delta.relativeSoc));
    const meanV = mean(opensV);
    const noise =
      (meanV * Math.hypot(NOISE.atRest, NOISE.perCRate * cRate)) ** 2 *
      Math.max(1, NOISE_CORRELATION_S / stepS);
    for (const [cell, delta] of this.#deltas.entries()) {
      delta.variance = Math.min(START_SIGMA ** 2, delta.variance + drift);
      const errorV = (deltasV[cell] as number) - ((opensV[cell] as number) - meanV);
      if (Number.isNaN(errorV)) continue;
      const relativeSoc = meanSoc + delta.relativeSoc;
      const slopeV =
        (openVoltageV(relativeSoc + SECANT_SOC) - openVoltageV(relativeSoc - SECANT_SOC)) / (2 * SECANT_SOC);
      const gain = (delta.variance * slopeV) / (slopeV ** 2 * delta.variance + noise);
      delta.relativeSoc = clamp(delta.relativeSoc + clamp(gain * errorV, -0.05, 0.05), -1, 1);
      delta.variance *= 1 - gain * slopeV;
    }
    const centre = mean(this.#deltas.map((delta) => delta.relativeSoc));
    for (const delta of this.#deltas) delta.relativeSoc -= centre;
  }
}
