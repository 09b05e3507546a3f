import type { CellSample } from "./cell-log.ts";

/** Charge is a share of the model's capacity: `1 + Ah since full / capacity`. It is NaN while it cannot be known. */
export interface Estimate {
  readonly soc: number;
  readonly sigma: number;
  /** The current sensor's offset, as a C-rate. Only the filter estimates this and the fields below. */
  readonly offsetCRate?: number | undefined;
  /** The cell's capacity over the model's. */
  readonly health?: number | undefined;
  readonly healthSigma?: number | undefined;
  /** Until then, the health is an assumption. */
  readonly isHealthMeasured?: boolean | undefined;
  /** The charge as a share of what this cell holds now, so that an aged cell too is empty at 0. */
  readonly relativeSoc?: number | undefined;
  readonly relativeSocSigma?: number | undefined;
  /** 0 on the discharge branch, 1 on the charge branch. */
  readonly hysteresis?: number | undefined;
}

/** Whatever is known at the start, such as a saved estimate. */
export type Start = Partial<Estimate>;

export interface Estimator {
  /** Takes the next sample, `stepS` after the last. */
  step(stepS: number, sample: CellSample): Estimate;
  /** The cell has rested, so its voltage may overrule the count. */
  recheck?(): void;
}
