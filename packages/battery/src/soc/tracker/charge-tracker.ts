import { clamp } from "../../numeric/index.ts";
import { type CellSample, isPossibleCellV, isPossibleCRate } from "../cell-log.ts";
import { type CellModel, cellsPerModelOf } from "../cell-model.ts";
import { HYSTERESIS_WIDTH } from "../circuit.ts";
import type { Estimate, Estimator } from "../estimator.ts";
import type { Gaussian } from "../gaussian.ts";
import { LoadHistory } from "../load-history.ts";
import { ANCHOR_SIGMA, anchorUpdate } from "./anchor-update.ts";
import { Anchors } from "./anchors.ts";
import {
  addCountError,
  age,
  FILL,
  forgetCount,
  INVERSE_HEALTH,
  isAnchored,
  isCapacityMeasured,
  OFFSET,
  predict,
  priorOf,
} from "./states.ts";
import { VoltageUpdate } from "./voltage-update.ts";
import { type VoltageWindow, WindowedCurve } from "./windowed-curve.ts";

/** All that a tracker has learnt, as plain data. */
export interface TrackerMemory {
  readonly mean: number[];
  readonly covariance: number[];
  readonly hysteresis: number;
  readonly isMeasured: boolean;
  /** The cell was full, at this fill, and that is not anchored yet. */
  readonly fullFill?: number | undefined;
}

/** The count's error: a share of the current's change between two samples, and a walk per √(capacity moved). */
const COUNT = { sampling: 0.3, discharge: 0.003, charge: 0.01, leadAcidCharge: 0.1 };
/** While nothing is measured, the charge may move by this much at once, and this much an hour. */
const UNSEEN = { atOnce: 0.003, perHour: 0.001, atMost: 0.3 };
/** A tapering charge has about this many hours of its present current still to take. */
const TAPER_HOURS = 0.2;
/** A cell that stays full is anchored this often. */
const FLOAT_S = 7200;
const RECHECK = { durationS: 600, cRate: 0.1 };
/** The cell may have been used in a gap this long, so the voltage then checks the count under any load. */
export const GAP_S = 300;
const GUESS_SIGMA = 0.05;
/** A cell that has looked full since its first sample, though not for long enough to be anchored. */
const SEEMED_FULL_SIGMA = 0.02;

/** The estimator for a cell in service. It counts between anchors, and trusts the voltage as far as it knows the cell. */
export class ChargeTracker implements Estimator {
  readonly belief: Gaussian;
  readonly curve: WindowedCurve;
  readonly window: VoltageWindow;
  readonly #model: CellModel;
  readonly #cells: number;
  readonly #anchors: Anchors;
  readonly #voltage: VoltageUpdate;
  #history = new LoadHistory(false);
  #hysteresis = 0.5;
  #isMeasured = false;
  #hasStart = false;
  #hasWindow = false;
  /** The cell has looked full since its first sample, and its fill is otherwise a guess. */
  #startsFull = false;
  #full: { fill: number; sinceS: number } | undefined;
  #lastCRate: number | undefined;
  #recheckS = 0;
  #sinceGapS = Infinity;
  #unmeasuredS = 0;

  constructor(model: CellModel, window: VoltageWindow, curveSigma: number) {
    const cells = cellsPerModelOf(model);
    this.belief = priorOf(curveSigma);
    this.curve = new WindowedCurve(model, window);
    this.#model = model;
    this.#cells = cells;
    this.window = window;
    this.#anchors = new Anchors(model.chemistry, window, cells);
    this.#voltage = new VoltageUpdate(model, this.curve, curveSigma);
  }

  get memory(): TrackerMemory {
    return {
      mean: [...this.belief.mean],
      covariance: [...this.belief.covariance],
      hysteresis: this.#hysteresis,
      isMeasured: this.#isMeasured,
      fullFill: this.#full?.fill,
    };
  }

  get sigma(): number {
    return this.belief.sigma(FILL);
  }

  /** The cell is full, or has been counted since an anchor. */
  get isAnchored(): boolean {
    return this.#full !== undefined || isAnchored(this.belief);
  }

  recall(memory: TrackerMemory): void {
    this.belief.mean.set(memory.mean);
    this.belief.covariance.set(memory.covariance);
    this.#hysteresis = memory.hysteresis;
    this.#isMeasured = memory.isMeasured;
    this.#hasStart = true;
    if (memory.fullFill !== undefined) this.#anchor("full", memory.fullFill);
  }

  /** Goes on after a time in which nothing was measured. */
  resume(offS: number): void {
    const hours = offS / 3600;
    addCountError(this.belief, Math.min(UNSEEN.atMost, UNSEEN.atOnce + UNSEEN.perHour * hours) ** 2);
    age(this.belief, hours, 0);
    this.#history = new LoadHistory(hours >= 1);
    if (offS > GAP_S) this.#sinceGapS = 0;
  }

  /** Takes the fill from elsewhere, and keeps all else. */
  startAt(fill: number, sigma: number): void {
    this.belief.reset(FILL, fill, sigma);
    this.#hasStart = true;
    this.#startsFull = false;
    forgetCount(this.belief);
    this.#recheckS = 0;
    this.#sinceGapS = Infinity;
  }

  recheck(): void {
    this.#recheckS = RECHECK.durationS;
  }

  step(stepS: number, sample: CellSample): Estimate {
    const measured = sample.currentA / this.#model.capacityAh;
    const isPossible = isPossibleCRate(measured);
    const cRate = isPossible ? measured - this.belief.value(OFFSET) : (this.#lastCRate ?? 0);
    this.#count(stepS, cRate);
    // A cell that is first seen under load has probably been under it for a while.
    if (this.#history.elapsedS === 0) this.#history.meanCRate = cRate;
    this.#history.advance(stepS, cRate);
    this.#recheckS -= stepS;
    this.#unmeasuredS = isPossible ? 0 : this.#unmeasuredS + stepS;
    this.#sinceGapS = Math.max(stepS, this.#unmeasuredS) > GAP_S ? 0 : this.#sinceGapS + stepS;
    const hasVoltage = isPossible && isPossibleCellV(this.#model.chemistry, sample.voltageV / this.#cells);
    if (hasVoltage) this.#watchEnds(stepS, cRate, sample);
    const window = this.#history.observe(stepS, hasVoltage ? sample : { ...sample, voltageV: Number.NaN });
    if (window && !this.#hasWindow) this.#startsFull = this.#anchors.looksFull && this.sigma > GUESS_SIGMA;
    this.#hasWindow ||= window !== undefined;
    if (window && !(this.#hasStart && this.#anchors.looksFull)) {
      const isLight = window.absoluteCRate < RECHECK.cRate;
      const mayOverrule = (isLight && this.#recheckS > 0) || this.#sinceGapS < RECHECK.durationS;
      // A voltage under load cannot improve on this one.
      if (isLight) this.#sinceGapS = Infinity;
      const evidence = { window, hysteresis: this.#hysteresis, elapsedS: this.#history.elapsedS };
      if (!this.#hasStart) {
        // The load's voltage depends on the fill, so the first guess is refined.
        for (let pass = 0; pass < 3; pass++) this.#voltage.apply(this.belief, { ...evidence, mode: "blind" });
        this.#hasStart = true;
      }
      this.#voltage.apply(this.belief, { ...evidence, mode: mayOverrule ? "recheck" : "counting" });
    }
    return this.#estimate(cRate);
  }

  #count(stepS: number, cRate: number): void {
    const [last, hours] = [this.#lastCRate ?? cRate, stepS / 3600];
    const moved = ((cRate + last) / 2) * hours;
    const onCharge = this.#model.chemistry === "lead-acid" ? COUNT.leadAcidCharge : COUNT.charge;
    const walk = (moved > 0 ? onCharge : COUNT.discharge) ** 2 * Math.abs(moved);
    predict(this.belief, hours, moved, walk + (COUNT.sampling * (cRate - last) * hours) ** 2);
    this.#hysteresis = clamp(this.#hysteresis + moved / HYSTERESIS_WIDTH, 0, 1);
    this.#lastCRate = cRate;
  }

  /** Full is anchored when it ends, since a tapering charge goes on filling the cell until then. */
  #watchEnds(stepS: number, cRate: number, { voltageV, temperatureC, extremes }: CellSample): void {
    const { highestV = voltageV, lowestV = voltageV, above = 0, below = 0 } = extremes ?? {};
    const isEmpty = this.#anchors.step(stepS, { cRate, highestV, lowestV, temperatureC });
    // The load that ends such a start must count down from full, and not from the guess behind it.
    if (this.#startsFull && !this.#full && !this.#anchors.looksFull && cRate < 0)
      this.startAt(1 - above, SEEMED_FULL_SIGMA);
    this.#startsFull &&= this.#anchors.looksFull;
    if (this.#full && (!this.#anchors.isFull || this.#full.sinceS > FLOAT_S)) {
      this.#anchor("full", this.#full.fill);
      this.#full = undefined;
    }
    if (this.#anchors.isFull) this.#full = { fill: 1 - above, sinceS: (this.#full?.sinceS ?? 0) + stepS };
    if (isEmpty) this.#anchor("empty", below);
  }

  #anchor(end: "full" | "empty", fill: number): void {
    anchorUpdate(this.belief, fill);
    this.#hysteresis = end === "full" ? 1 : 0;
  }

  #estimate(cRate: number): Estimate {
    const { belief } = this;
    const health = 1 / belief.value(INVERSE_HEALTH);
    const healthSigma = belief.sigma(INVERSE_HEALTH) * health ** 2;
    this.#isMeasured ||= isCapacityMeasured(belief);
    let [fill, variance] = [this.#hasStart ? belief.value(FILL) : Number.NaN, belief.variance(FILL)];
    if (this.#full || this.#startsFull) {
      const left = TAPER_HOURS * Math.max(0, cRate);
      [fill, variance] = [(this.#full?.fill ?? 1) - left, ANCHOR_SIGMA ** 2 + left ** 2];
    }
    const [relativeSoc, sigma] = [clamp(fill, 0, 1), Math.sqrt(variance)];
    return {
      soc: 1 - (1 - relativeSoc) * health,
      sigma,
      relativeSoc,
      relativeSocSigma: sigma,
      offsetCRate: belief.value(OFFSET),
      health,
      healthSigma,
      isHealthMeasured: this.#isMeasured,
      hysteresis: this.#hysteresis,
    };
  }
}
