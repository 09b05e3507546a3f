import { mean } from "@cellwarden/battery/numeric";
import {
  type CellSample,
  createEstimator,
  type Estimate,
  type Estimator,
  ResistanceMeter,
} from "@cellwarden/battery/soc";
import type { Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { CellSpread } from "./cell-spread.ts";
import type { Means } from "./inputs.ts";
import { type PackModel, packModel } from "./pack-model.ts";
import { packReadings, relativeSocOf, relativeSocSigmaOf, type SocReadings } from "./pack-readings.ts";
import { RestCheck } from "./rest-check.ts";
import { describeCells, type SavedCharge, startFrom } from "./saved-charge.ts";

const RECENT_S = 120;
const SPREAD_PERIOD_S = 5;
/** Capacity shows only over a wide swing of charge, and is published once its sigma is this small. */
const HEALTH_SIGMA = 0.05;

/** One estimator follows the mean cell, and `CellSpread` follows each cell's difference from it. */
export class PackGauge {
  readonly #pack: Pack;
  readonly #model: PackModel;
  readonly #estimator: Estimator;
  readonly #meter: ResistanceMeter;
  readonly #spread: CellSpread;
  readonly #rest: RestCheck;
  #estimate: Estimate | undefined;
  #hasStart: boolean;
  #knowsHealth: boolean;
  #recent = { currentA: 0, elapsedS: 0 };
  #sinceSpread = { stepS: 0, movedCoulombs: 0 };

  constructor(pack: Pack, saved: SavedCharge | undefined, unixS: number) {
    const start = startFrom(saved, unixS);
    this.#pack = pack;
    this.#model = packModel(pack);
    this.#estimator = createEstimator(this.#model.model, start);
    this.#meter = new ResistanceMeter(pack.cells.capacityAh);
    this.#spread = new CellSpread(saved?.deltas);
    this.#rest = new RestCheck(pack.soc.restS);
    this.#hasStart = saved !== undefined;
    this.#knowsHealth = saved?.knowsHealth ?? false;
    if (saved && this.#estimator.recheck)
      this.#rest.begin(1 - (1 - saved.estimate.soc) / (start.health ?? 1), start.sigma ?? 0);
  }

  get findings(): Finding[] {
    return this.#rest.findings;
  }

  /** Undefined until a voltage or a saved state has given a charge. */
  step(means: Means, meanC: number, coldestC: number): SocReadings | undefined {
    const { stepS, stampS, currentA, hasEachCell } = means;
    this.#hasStart ||= !Number.isNaN(means.cellV);
    if (!this.#hasStart) return undefined;
    const sample = this.#sampleOf(means, meanC);
    const estimate = this.#estimator.step(this.#recent.elapsedS === 0 ? 0 : stepS, sample);
    const { resistanceOhm } = this.#meter.step(stepS, sample);
    this.#recent.elapsedS = Math.min(RECENT_S, this.#recent.elapsedS + stepS);
    this.#recent.currentA += (currentA - this.#recent.currentA) * Math.min(1, stepS / this.#recent.elapsedS);
    if (Number.isNaN(estimate.soc)) return undefined;
    this.#estimate = estimate;
    this.#knowsHealth ||= (estimate.healthSigma ?? Infinity) < HEALTH_SIGMA;
    this.#followCells(means, meanC, estimate);
    if (
      this.#rest.step(stepS, currentA / this.#pack.cells.capacityAh, relativeSocOf(estimate)) &&
      this.#estimator.recheck
    ) {
      this.#rest.begin(relativeSocOf(estimate), relativeSocSigmaOf(estimate));
      this.#estimator.recheck();
    }
    return packReadings(this.#pack, this.#model, {
      stampS,
      estimate,
      deltas: this.#spread.deltas,
      hasEachCell,
      knowsHealth: this.#knowsHealth,
      coldestC,
      recentA: this.#recent.currentA,
      resistanceOhm: (resistanceOhm * this.#pack.cells.inSeries) / this.#model.cellsPerModel,
    });
  }

  toSaved(unixS: number): SavedCharge | undefined {
    if (!this.#estimate) return undefined;
    const { soc, offsetCRate, health, healthSigma, hysteresis } = this.#estimate;
    return {
      version: 1,
      cells: describeCells(this.#pack),
      unixS,
      estimate: {
        soc: Math.min(1, soc),
        sigma: relativeSocSigmaOf(this.#estimate),
        offsetCRate,
        health,
        healthSigma,
        hysteresis,
      },
      deltas: this.#spread.deltas.map(({ relativeSoc }) => Number(relativeSoc.toFixed(4))),
      knowsHealth: this.#knowsHealth,
    };
  }

  #sampleOf({ currentA, cellV, chopper }: Means, temperatureC: number): CellSample {
    const { cellsPerModel } = this.#model;
    const share = cellsPerModel / this.#pack.cells.inSeries;
    return {
      currentA,
      voltageV: cellV * cellsPerModel,
      temperatureC,
      chopper: chopper && {
        ...chopper,
        offVoltageV: chopper.offVoltageV * share,
        stepV: chopper.stepV * share,
      },
    };
  }

  #followCells({ stepS, currentA, cellsV }: Means, temperatureC: number, estimate: Estimate): void {
    const since = this.#sinceSpread;
    since.stepS += stepS;
    since.movedCoulombs += Math.abs(currentA) * stepS;
    const knownV = since.stepS < SPREAD_PERIOD_S ? [] : cellsV.filter(Number.isFinite);
    if (knownV.length === 0) return;
    const { curve, cellsPerModel } = this.#model;
    const meanV = mean(knownV);
    this.#spread.update({
      stepS: since.stepS,
      cRate: Math.max(Math.abs(currentA), since.movedCoulombs / since.stepS) / this.#pack.cells.capacityAh,
      meanSoc: relativeSocOf(estimate),
      deltasV: cellsV.map((cellV) => cellV - meanV),
      openVoltageV: (relativeSoc) =>
        curve.openVoltageV(relativeSoc, temperatureC, estimate.hysteresis ?? 0) / cellsPerModel,
    });
    this.#sinceSpread = { stepS: 0, movedCoulombs: 0 };
  }
}
