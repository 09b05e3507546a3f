import type { CellSample } from "../cell-log.ts";

/** What the paper's methods read. The resistance and its slope are NaN until a step has shown them. */
export interface PaperInputs {
  /** The voltage with the load off: measured at a chopper, and otherwise corrected by the resistance. */
  readonly voltageV: number;
  readonly resistanceOhm: number;
  /** ∂R/∂Ah, against the charge taken out. */
  readonly slopeOhmPerAh: number;
}

/** A slower change is no step: the voltage has had time to drift. */
const MAX_STEP_S = 2;
const MIN_STEP_C_RATE = 0.05;
/** Steps are forgotten as this share of the capacity flows, and ten times more slowly for the slope. */
const FORGETTING_CHARGE = 0.01;

/** Follows `R = ΔV / I` from a chopper's frames or from the natural steps of the current. */
export class ResistanceMeter {
  readonly #capacityAh: number;
  #last: CellSample | undefined;
  #takenAh = 0;
  /** Fading sums for the least squares of ΔV on ΔI. */
  #voltsByAmps = 0;
  #ampsSquared = 0;
  /** Fading sums for the least squares of R on Ah. */
  readonly #trend = { weight: 0, ah: 0, ohm: 0, ahSquared: 0, ahByOhm: 0 };

  constructor(capacityAh: number) {
    this.#capacityAh = capacityAh;
  }

  /** A voltage step and the current step that caused it, with the same sign. */
  #addStep(stepV: number, stepA: number): void {
    if (!(Math.abs(stepA) >= MIN_STEP_C_RATE * this.#capacityAh) || !Number.isFinite(stepV)) return;
    this.#voltsByAmps += stepV * stepA;
    this.#ampsSquared += stepA * stepA;
  }

  step(stepS: number, sample: CellSample): PaperInputs {
    const last = this.#last ?? sample;
    this.#last = sample;
    const flowedAh = (((sample.currentA + last.currentA) / 2) * stepS) / 3600;
    const forgetting = Math.abs(flowedAh) / (FORGETTING_CHARGE * this.#capacityAh);
    this.#takenAh -= flowedAh;
    // Both sums decay by the same factor, so the last resistance is kept until a new step outweighs it.
    if (this.#ampsSquared > 1e-9) {
      this.#voltsByAmps *= Math.exp(-Math.min(forgetting, 10));
      this.#ampsSquared *= Math.exp(-Math.min(forgetting, 10));
    }
    const { chopper } = sample;
    if (chopper) this.#addStep(chopper.stepV, chopper.onCurrentA);
    else if (stepS <= MAX_STEP_S)
      this.#addStep(sample.voltageV - last.voltageV, sample.currentA - last.currentA);
    const resistanceOhm = this.#voltsByAmps > 0 ? this.#voltsByAmps / this.#ampsSquared : Number.NaN;
    return {
      voltageV: chopper?.offVoltageV ?? sample.voltageV - (resistanceOhm || 0) * sample.currentA,
      resistanceOhm,
      slopeOhmPerAh: Number.isNaN(resistanceOhm) ? Number.NaN : this.#slope(resistanceOhm, forgetting / 10),
    };
  }

  #slope(ohm: number, forgetting: number): number {
    const [trend, ah, kept] = [this.#trend, this.#takenAh, Math.exp(-forgetting)];
    trend.weight = kept * trend.weight + (1 - kept);
    trend.ah = kept * trend.ah + (1 - kept) * ah;
    trend.ohm = kept * trend.ohm + (1 - kept) * ohm;
    trend.ahSquared = kept * trend.ahSquared + (1 - kept) * ah * ah;
    trend.ahByOhm = kept * trend.ahByOhm + (1 - kept) * ah * ohm;
    if (trend.weight === 0) return 0;
    const spread = trend.ahSquared - trend.ah ** 2 / trend.weight;
    // The added term keeps the slope near zero until enough charge has flowed to show one.
    return (
      (trend.ahByOhm - (trend.ah * trend.ohm) / trend.weight) /
      (spread + (FORGETTING_CHARGE * this.#capacityAh) ** 2)
    );
  }
}
