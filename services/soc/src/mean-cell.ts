import {
  type CellModel,
  type CellSample,
  ChargeTracker,
  CURVE_SIGMA,
  createEstimator,
  type Estimate,
  type Estimator,
  isPossibleCellV,
  learntModel,
} from "@cellwarden/battery/soc";
import type { GaugedPack, PackModel } from "./pack-model.ts";
import { relativeSocOf, relativeSocSigmaOf } from "./pack-readings.ts";
import { describeModel, type SavedCharge } from "./saved-charge.ts";

/** A start from the pack's own charge has earned nothing yet, so its bound is wider than that figure's. */
const REPORTED_SIGMA = 0.03;
/** With a laboratory fit, the filter of `soc estimate` finds a first charge best. It leads until an anchor, or this long. */
const FINDER = { durationS: 4 * 3600, healthSigma: 0.1 };

/** Estimates the mean cell by the model's method, from the best start that there is. */
export class MeanCell {
  readonly #model: PackModel;
  readonly #modelId: string;
  /** The paper's methods learn nothing, and have none. */
  readonly #tracker: ChargeTracker | undefined;
  #estimator: Estimator;
  #finder: { estimator: Estimator; leftS: number } | undefined;
  #start: { fill: number; sigma: number } | undefined;

  constructor(pack: GaugedPack, packModel: PackModel, saved: SavedCharge | undefined, unixS: number) {
    const { model, cellsPerModel, curveSigma } = packModel;
    const window = {
      fullV: pack.limits.cellChargeV * cellsPerModel,
      emptyV: pack.limits.cellEmptyV * cellsPerModel,
    };
    this.#model = packModel;
    this.#modelId = describeModel(packModel);
    this.#tracker = model.method === "filter" ? new ChargeTracker(model, window, curveSigma) : undefined;
    this.#estimator = this.#tracker ?? createEstimator(model, { soc: saved?.fill, sigma: saved?.sigma });
    if (!saved) {
      if (this.#tracker && curveSigma <= CURVE_SIGMA.fitted)
        this.#finder = {
          estimator: createEstimator(model, { healthSigma: FINDER.healthSigma }),
          leftS: FINDER.durationS,
        };
      return;
    }
    if (saved.learnt?.model === this.#modelId) this.#tracker?.recall(saved.learnt);
    else this.#tracker?.startAt(saved.fill, saved.sigma);
    this.#tracker?.resume(Math.abs(unixS - saved.unixS));
    this.#start = { fill: saved.fill, sigma: this.#tracker?.sigma ?? saved.sigma };
  }

  /** The saved charge, with the doubt of the time since. */
  get start(): { fill: number; sigma: number } | undefined {
    return this.#start;
  }

  get learnt(): SavedCharge["learnt"] {
    return this.#tracker && { model: this.#modelId, ...this.#tracker.memory };
  }

  get learntModel(): CellModel | undefined {
    return this.#tracker && learntModel(this.#model.model, this.#tracker);
  }

  /** Starts from the pack's own charge, unless ours is surer and near it. The pack may have been used without us. */
  startFromReported(fill: number): boolean {
    const { fill: ours = fill, sigma = Infinity } = this.#start ?? {};
    if (sigma < REPORTED_SIGMA && Math.abs(ours - fill) < 3 * REPORTED_SIGMA) return false;
    this.#finder = undefined;
    if (this.#tracker) this.#tracker.startAt(fill, REPORTED_SIGMA);
    else this.#estimator = createEstimator(this.#model.model, { soc: fill, sigma: REPORTED_SIGMA });
    return true;
  }

  step(stepS: number, sample: CellSample): Estimate {
    const estimate = this.#estimator.step(stepS, sample);
    if (this.#tracker?.isAnchored) this.#finder = undefined;
    if (!this.#finder || Number.isNaN(estimate.soc)) return estimate;
    const { model, cellsPerModel } = this.#model;
    const isPossible = isPossibleCellV(model.chemistry, sample.voltageV / cellsPerModel);
    const found = this.#finder.estimator.step(
      stepS,
      isPossible ? sample : { ...sample, voltageV: Number.NaN },
    );
    const relativeSoc = this.#tracker?.curve.fillOf(relativeSocOf(found)) ?? Number.NaN;
    this.#finder.leftS -= stepS;
    if (this.#finder.leftS < 0) {
      this.#tracker?.startAt(relativeSoc, relativeSocSigmaOf(found));
      this.#finder = undefined;
    }
    return { ...estimate, relativeSoc, relativeSocSigma: relativeSocSigmaOf(found) };
  }

  /** False if the method cannot check its count. */
  recheck(): boolean {
    this.#tracker?.recheck();
    this.#finder?.estimator.recheck?.();
    return this.#tracker !== undefined;
  }
}
