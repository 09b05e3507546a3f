import { mean } from "@cellwarden/battery/numeric";
import { type CellSample, type Estimate, isPossibleCRate, ResistanceMeter } from "@cellwarden/battery/soc";
import type { Finding } from "@cellwarden/proto";
import { CellSpread } from "./cell-spread.ts";
import { Disagreement } from "./disagreement.ts";
import type { Means } from "./inputs.ts";
import { MeanCell } from "./mean-cell.ts";
import type { GaugedPack, PackModel } from "./pack-model.ts";
import {
  type ChargeReadings,
  type ChargeState,
  chargeReadings,
  packReadings,
  relativeSocOf,
  relativeSocSigmaOf,
  type SocReadings,
} from "./pack-readings.ts";
import { RestCheck } from "./rest-check.ts";
import { describeCells, type SavedCharge } from "./saved-charge.ts";

const RECENT_S = 120;
const SPREAD_PERIOD_S = 5;

/** One estimator follows the mean cell, and `CellSpread` follows each cell's difference from it. */
export class PackGauge {
  readonly meanCell: MeanCell;
  readonly #pack: GaugedPack;
  readonly #model: PackModel;
  readonly #meter: ResistanceMeter;
  readonly #spread: CellSpread;
  readonly #disagreement = new Disagreement();
  #rest: RestCheck;
  #state: (ChargeState & { hasEachCell: boolean; resistanceOhm: number }) | undefined;
  #hasStart: boolean;
  #hasStepped = false;
  #hasHeardReported = false;
  #recent = { currentA: 0, elapsedS: 0 };
  #sinceSpread = { stepS: 0, movedCoulombs: 0 };

  constructor(pack: GaugedPack, model: PackModel, saved: SavedCharge | undefined, unixS: number) {
    this.meanCell = new MeanCell(pack, model, saved, unixS);
    this.#pack = pack;
    this.#model = model;
    this.#meter = new ResistanceMeter(pack.cells.capacityAh);
    this.#spread = new CellSpread(saved?.deltas);
    this.#rest = new RestCheck(pack.soc.restS);
    const { start } = this.meanCell;
    this.#hasStart = start !== undefined;
    if (start && this.meanCell.recheck()) this.#rest.begin(start.fill, start.sigma);
  }

  get findings(): Finding[] {
    return [...this.#rest.findings, ...this.#disagreement.findings];
  }

  step(means: Means, meanC: number): void {
    const { stampS, hasEachCell, reportedPercent } = means;
    const isPossible = isPossibleCRate(means.currentA / this.#pack.cells.capacityAh);
    const currentA = isPossible ? means.currentA : this.#recent.currentA;
    if (reportedPercent !== undefined && !this.#hasHeardReported) this.#startFromReported(reportedPercent);
    this.#hasStart ||= !Number.isNaN(means.cellV);
    if (!this.#hasStart) return;
    const stepS = this.#hasStepped ? means.stepS : 0;
    this.#hasStepped = true;
    const sample = this.#sampleOf(means, meanC);
    const estimate = this.meanCell.step(stepS, sample);
    const { resistanceOhm } = this.#meter.step(stepS, sample);
    const recent = this.#recent;
    recent.elapsedS = Math.min(RECENT_S, recent.elapsedS + stepS);
    recent.currentA += (currentA - recent.currentA) * (stepS < recent.elapsedS ? stepS / recent.elapsedS : 1);
    if (Number.isNaN(estimate.soc)) {
      this.#state = undefined;
      return;
    }
    this.#followCells(stepS, means, meanC, estimate);
    this.#state = { stampS, estimate, deltas: this.#spread.deltas, hasEachCell, resistanceOhm };
    const isDue = this.#rest.step(stepS, currentA / this.#pack.cells.capacityAh, relativeSocOf(estimate));
    if (isDue && this.meanCell.recheck())
      this.#rest.begin(relativeSocOf(estimate), relativeSocSigmaOf(estimate));
    if (this.#hasHeardReported) {
      const { socPercent } = chargeReadings(this.#pack, this.#state);
      this.#disagreement.step(stepS, socPercent, reportedPercent ?? Number.NaN);
    }
  }

  /** Undefined until a voltage, the pack's own figure or a saved state has given a charge. */
  charge(): ChargeReadings | undefined {
    return this.#state && chargeReadings(this.#pack, this.#state);
  }

  /** The charge, and all that follows from it. */
  readings(coldestC: number): SocReadings | undefined {
    const recentA = this.#recent.currentA;
    return this.#state && packReadings(this.#pack, this.#model, { ...this.#state, coldestC, recentA });
  }

  toSaved(unixS: number): SavedCharge | undefined {
    if (!this.#state) return undefined;
    const { estimate, deltas } = this.#state;
    return {
      version: 2,
      cells: describeCells(this.#pack),
      unixS,
      fill: relativeSocOf(estimate),
      sigma: relativeSocSigmaOf(estimate),
      deltas: deltas.map(({ relativeSoc }) => Number(relativeSoc.toFixed(4))),
      learnt: this.meanCell.learnt,
    };
  }

  #startFromReported(percent: number): void {
    this.#hasHeardReported = this.#hasStart = true;
    // That is a new start, and no correction by the voltage.
    if (this.meanCell.startFromReported(percent / 100)) this.#rest = new RestCheck(this.#pack.soc.restS);
  }

  #sampleOf({ currentA, cellV, cellsV, chopper }: Means, temperatureC: number): CellSample {
    const { cellsPerModel } = this.#model;
    const share = cellsPerModel / this.#pack.cells.inSeries;
    const knownV = cellsV.filter(Number.isFinite);
    const deltas = this.#spread.deltas.map(({ relativeSoc }) => relativeSoc);
    const extremes = {
      highestV: Math.max(...knownV) * cellsPerModel,
      lowestV: Math.min(...knownV) * cellsPerModel,
      above: Math.max(0, ...deltas),
      below: -Math.min(0, ...deltas),
    };
    return {
      currentA,
      voltageV: cellV * cellsPerModel,
      temperatureC,
      extremes: knownV.length > 0 ? extremes : undefined,
      chopper: chopper && {
        ...chopper,
        offVoltageV: chopper.offVoltageV * share,
        stepV: chopper.stepV * share,
      },
    };
  }

  #followCells(stepS: number, { currentA, cellsV }: Means, temperatureC: number, estimate: Estimate): void {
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
