import { insulationPhaseS, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import type { CellSummary, CellVoltages } from "./cell-voltages.ts";
import { DebouncedFinding } from "./debounced-finding.ts";
import { FrozenCells } from "./frozen-cells.ts";
import { MissedSteps } from "./missed-steps.ts";
import type { HvSample } from "./raw-front-end.ts";
import { LAG_S, Resolution, type Scan } from "./scan.ts";
import { UnseenCurrent } from "./unseen-current.ts";

const CELL_ERROR_V = 0.005;
// The drop in the links between cells, which their own sense wires may not see.
const BUSBAR_SHARE = 0.01;
// Assumed of a board that sends volts and states no bound.
const DIGITAL_ERROR_SHARE = 0.02;

/** Checks the pack's voltage, its cells and its current against each other, after each scan of the cells. */
export class Plausibility {
  readonly #pack: Pack;
  readonly #mismatch: DebouncedFinding;
  readonly #resolution = new Resolution();
  readonly #unseenCurrent: UnseenCurrent;
  readonly #frozenCells: FrozenCells;
  readonly #missedSteps: MissedSteps;
  // Cells are read one after another, so their sum may match any pack voltage since the scan before.
  #lowV = Infinity;
  #highV = -Infinity;
  #lowA = Infinity;
  #highA = -Infinity;
  #boundV: number | undefined;
  #legs: HvSample["legs"];
  /** The scans whose pack voltage a lagging cell board may still show. */
  readonly #recent: Scan[] = [];
  #matchedS = -Infinity;
  #mismatchedS = -Infinity;

  constructor(pack: Pack) {
    this.#pack = pack;
    // The insulation test hides a broken leg for half of each cycle, so the finding must outlast a whole cycle.
    this.#mismatch = new DebouncedFinding(
      Math.max(1, 2 * pack.timing.periodS.cells),
      2 * insulationPhaseS(pack),
    );
    this.#unseenCurrent = new UnseenCurrent(pack);
    this.#frozenCells = new FrozenCells(pack);
    this.#missedSteps = new MissedSteps(pack);
  }

  get isPackVoltageWrong(): boolean {
    return this.#mismatch.finding !== undefined;
  }

  get findings(): (Finding | undefined)[] {
    const frozen = this.#frozenCells.finding ?? this.#missedSteps.finding;
    return [this.#mismatch.finding, this.#unseenCurrent.finding, frozen];
  }

  addPackSample(voltageV: number, boundV?: number, legs?: HvSample["legs"]): void {
    this.#lowV = Math.min(this.#lowV, voltageV);
    this.#highV = Math.max(this.#highV, voltageV);
    this.#boundV = boundV;
    this.#legs = legs;
  }

  addCurrentSample(currentA: number): void {
    this.#lowA = Math.min(this.#lowA, currentA);
    this.#highA = Math.max(this.#highA, currentA);
  }

  endScan(cells: CellVoltages, { min, max, sumV, unreadable }: CellSummary, stampS: number): void {
    if (this.#lowV > this.#highV || min.value === undefined || max.value === undefined || Number.isNaN(sumV))
      return;
    this.#resolution.learnFrom(min.value);
    this.#resolution.learnFrom(max.value);
    const scan: Scan = {
      stampS,
      minV: min.value,
      maxV: max.value,
      sumV,
      stepV: this.#resolution.stepV,
      packLowV: this.#lowV,
      packHighV: this.#highV,
      packBoundV: this.#boundV ?? 0,
      currentLowA: this.#lowA,
      currentHighA: this.#highA,
    };
    this.#checkSum(scan, unreadable.length + this.#pack.cells.excluded.length);
    this.#frozenCells.update(scan, cells, stampS - this.#mismatchedS <= 2 * insulationPhaseS(this.#pack));
    if (this.#lowA <= this.#highA) {
      this.#unseenCurrent.update(scan);
      this.#missedSteps.update(scan, cells);
    }
    [this.#lowV, this.#highV, this.#lowA, this.#highA] = [Infinity, -Infinity, Infinity, -Infinity];
  }

  /** `guessed` cells are in the sum without having been read. */
  #checkSum(scan: Scan, guessed: number): void {
    const { sumV, packLowV, packHighV, stampS } = scan;
    const { cells, limits } = this.#pack;
    const packV = (packLowV + packHighV) / 2;
    const cellsErrorV = cells.inSeries * CELL_ERROR_V + guessed * limits.cellSpreadV;
    const toleranceV = (this.#boundV ?? DIGITAL_ERROR_SHARE * packV) + cellsErrorV + BUSBAR_SHARE * sumV;
    const matches = (each: Scan): boolean =>
      sumV >= each.packLowV - toleranceV && sumV <= each.packHighV + toleranceV;
    this.#recent.push(scan);
    while (stampS - (this.#recent[0] ?? scan).stampS > LAG_S) this.#recent.shift();
    // Only samples from within the mismatch can excuse it, so that a real fault is found no later.
    const isPlausible =
      matches(scan) || this.#recent.some((each) => each.stampS > this.#matchedS && matches(each));
    if (isPlausible) this.#matchedS = stampS;
    else this.#mismatchedS = stampS;
    this.#mismatch.update(!isPlausible && this.#explain(packV, sumV), stampS);
  }

  #explain(packV: number, sumV: number): Finding {
    const detail = `the pack reads ${packV.toFixed(1)} V and its cells add up to ${sumV.toFixed(1)} V`;
    const dead = Object.entries(this.#legs ?? {}).filter(
      ([, leg]) => Math.abs(leg.voltageV) <= 2 * leg.boundV,
    );
    if (packV > sumV || dead.length === 0) return { code: "hv-implausible", detail };
    const which = dead.map(([pole]) => pole).join(" or ");
    return { code: "hv-leg-dead", detail: `the ${which} leg reads nothing: ${detail}` };
  }
}
