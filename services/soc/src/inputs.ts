import { sum } from "@cellwarden/battery/numeric";
import { type ChopperReading, GAP_S, isPossibleCellV } from "@cellwarden/battery/soc";
import type { CanFrame } from "@cellwarden/can";
import { CHOPPER_PROFILE, type ChopperFrame, chopperFrame } from "@cellwarden/can/native";
import { boardProfile, isNative, isPolled, type Pack } from "@cellwarden/config";
import { type CellState, type HvState, type Reading, type ThermalState, trusted } from "@cellwarden/proto";

/** Means since the last tick. A voltage that was not measured is NaN. */
export interface Means {
  readonly stepS: number;
  readonly stampS: number;
  readonly currentA: number;
  readonly cellV: number;
  /** Each cell's voltage or, where the pack gives no more, the lowest and the highest. Empty without either. */
  readonly cellsV: readonly number[];
  readonly hasEachCell: boolean;
  /** Of the whole string. */
  readonly chopper?: ChopperReading | undefined;
  /** The pack's own charge. */
  readonly reportedPercent?: number | undefined;
}

/** The largest values that the chopper's frame can hold, which mean that the true ones are out of range. */
const CHOPPER_LIMITS = { offVoltageV: 524.28, stepV: 32.767, onCurrentA: 327.65 };

/** A pack's voltage and its cells' come at different times, so under a changing load they differ by this share. */
const SKEW = 0.1;

class Mean {
  #sum = 0;
  #count = 0;

  add(value: number | undefined): void {
    if (value === undefined) return;
    this.#sum += value;
    this.#count++;
  }

  take(): number {
    const mean = this.#sum / this.#count;
    this.#sum = this.#count = 0;
    return mean;
  }
}

/** Gathers the fast streams into one sample for each tick. */
export class Inputs {
  /** The last known; undefined on a pack that has never given one. */
  meanC: number | undefined;
  coldestC: number | undefined;
  readonly #pack: Pack;
  readonly #chopperFrame: ChopperFrame | undefined;
  /** A polled cell stays valid for long, but matches the current only just after it was read. */
  readonly #cellAgeS: number;
  readonly #meanV = new Mean();
  readonly #lowestV = new Mean();
  readonly #highestV = new Mean();
  #cellsV: Mean[] = [];
  #chopper: ChopperReading | undefined;
  #last: { stampS: number; chargeAh: number } | undefined;
  #reportedPercent: number | undefined;
  #chargeAh = 0;
  #stepS = 0;

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#cellAgeS = isPolled(pack, "cellVoltageV") ? pack.timing.staleS.fast : Infinity;
    this.#chopperFrame = pack.soc.chopper ? chopperFrame(boardProfile(CHOPPER_PROFILE)) : undefined;
  }

  receiveHv(hv: HvState): void {
    const currentA = trusted(hv.currentA);
    if (currentA === undefined) return;
    const { stampS } = hv.currentA;
    const stepS = Math.max(0, stampS - (this.#last?.stampS ?? stampS));
    const countedAh = hv.chargeAh - (this.#last?.chargeAh ?? hv.chargeAh);
    // The count restarts at zero when the sensing service does. That shows as a step that the current cannot explain,
    // and that is larger than the new count.
    const restarted =
      Math.abs(hv.chargeAh) < Math.abs(countedAh) &&
      Math.abs(countedAh) > (2 * Math.abs(currentA) * stepS) / 3600;
    this.#chargeAh += restarted ? hv.chargeAh : countedAh;
    this.#stepS += stepS;
    this.#last = { stampS, chargeAh: hv.chargeAh };
    const percent = trusted(hv.reportedSocPercent) ?? Number.NaN;
    this.#reportedPercent = percent >= 0 && percent <= 100 ? percent : undefined;
    const [lowestV, highestV] = this.#isOld(hv.cellMinV, hv.stampS)
      ? []
      : [this.#possible(trusted(hv.cellMinV)), this.#possible(trusted(hv.cellMaxV))];
    const meanV = this.#possible((trusted(hv.packVoltageV) ?? Number.NaN) / this.#pack.cells.inSeries);
    // A voltage from behind open contactors, or on its way up through a precharge, is not the cells'.
    const isAmongCells =
      meanV !== undefined &&
      meanV > (1 - SKEW) * (lowestV ?? 0) &&
      meanV < (1 + SKEW) * (highestV ?? Infinity);
    if (isAmongCells) this.#meanV.add(meanV);
    this.#lowestV.add(lowestV);
    this.#highestV.add(highestV);
  }

  receiveCells({ voltagesV, stampS }: CellState): void {
    if (this.#cellsV.length !== voltagesV.length) this.#cellsV = voltagesV.map(() => new Mean());
    if (voltagesV.some((reading) => this.#isOld(reading, stampS))) return;
    for (let cell = 0; cell < voltagesV.length; cell++)
      this.#cellsV[cell]?.add(this.#possible(trusted(voltagesV[cell])));
  }

  receiveThermal({ meanC, minC, maxC }: ThermalState): void {
    this.coldestC = trusted(minC) ?? this.coldestC;
    this.meanC = trusted(meanC) ?? trusted(minC) ?? trusted(maxC) ?? this.meanC;
  }

  receiveFrame(frame: CanFrame): void {
    const values = this.#chopperFrame?.read(frame);
    if (!values) return;
    const { OffVoltage: offVoltageV, StepVoltage: stepV, OnCurrent: onCurrentA } = values;
    if (
      offVoltageV < CHOPPER_LIMITS.offVoltageV &&
      stepV < CHOPPER_LIMITS.stepV &&
      onCurrentA < CHOPPER_LIMITS.onCurrentA
    )
      this.#chopper = { offVoltageV, stepV, onCurrentA };
  }

  /** Undefined when no current has been measured since the last call. */
  take(): Means | undefined {
    if (!this.#last || this.#stepS === 0) return undefined;
    const eachV = this.#cellsV.map((mean) => mean.take());
    const extremesV = [this.#lowestV.take(), this.#highestV.take()];
    const cellV = this.#meanCellV(eachV, extremesV, this.#meanV.take());
    const means = {
      stepS: this.#stepS,
      stampS: this.#last.stampS,
      currentA: (3600 * this.#chargeAh) / this.#stepS,
      // The mean current over a gap is not the one under which the voltage was read.
      cellV: this.#stepS > GAP_S ? Number.NaN : cellV,
      cellsV: eachV.length > 0 ? eachV : extremesV.filter(Number.isFinite),
      hasEachCell: eachV.length > 0,
      chopper: this.#chopper,
      reportedPercent: this.#reportedPercent,
    };
    this.#stepS = this.#chargeAh = 0;
    this.#chopper = undefined;
    return means;
  }

  #isOld(reading: Reading, nowS: number): boolean {
    return trusted(reading) !== undefined && nowS - reading.stampS > this.#cellAgeS;
  }

  #possible(cellV: number | undefined): number | undefined {
    return cellV !== undefined && isPossibleCellV(this.#pack.cells.chemistry, cellV) ? cellV : undefined;
  }

  /**
   * An isolated pack voltage can be out by 1.7 %, which is 6 points of charge, so a native pack's cells are averaged.
   * Another maker's cells come too slowly to match the current.
   */
  #meanCellV(eachV: readonly number[], extremesV: readonly number[], fromPackV: number): number {
    if (!isNative(this.#pack, "cells")) return Number.isNaN(fromPackV) ? sum(extremesV) / 2 : fromPackV;
    const mean = new Mean();
    for (const cellV of eachV) if (!Number.isNaN(cellV)) mean.add(cellV);
    return mean.take();
  }
}
