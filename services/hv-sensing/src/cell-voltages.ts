import { clamp } from "@cellwarden/battery/numeric";
import { isOverheard, OVERHEARD_SHARE_OF_STALE, type Pack } from "@cellwarden/config";
import { aged, faulty, type Reading, UNKNOWN, valid } from "@cellwarden/proto";

/** What the cells that can be read show, so that one open wire hides no other cell. */
export interface CellSummary {
  readonly min: Reading;
  readonly max: Reading;
  readonly minIndex?: number;
  readonly maxIndex?: number;
  /** When the oldest of those was read. */
  readonly oldestS: number;
  /** Of the whole string, with the mean of the others for each cell that cannot be read. */
  readonly sumV: number;
  /** The number of cells that should be read, as old as the oldest. Unknown until each has been heard. */
  readonly coverage: Reading;
  readonly unreadable: number[];
  /** How many cells the pack sends, which may be more than the pack file has. */
  readonly sent: number;
}

// A silent cell is left out before its age could make the extremes stale.
const MISSING_SHARE_OF_STALE = 0.5;

/** The latest voltage of every cell. */
export class CellVoltages {
  /** NaN for a cell that is excluded or has not been heard. */
  readonly voltagesV: number[];
  readonly #stampsS: number[];
  /** When each cell was last passed over in a scan. */
  readonly #missedS: number[] = [];
  readonly #pack: Pack;
  readonly #excluded: ReadonlySet<number>;
  readonly #isOverheard: boolean;
  #summary: CellSummary | undefined;
  #firstS: number | undefined;
  #latestS = 0;

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#excluded = new Set(pack.cells.excluded);
    this.#isOverheard = isOverheard(pack, "cellVoltageV");
    this.voltagesV = Array<number>(pack.cells.inSeries).fill(Number.NaN);
    this.#stampsS = Array<number>(pack.cells.inSeries).fill(0);
  }

  set(index: number, voltageV: number, stampS: number): void {
    const { cells, limits } = this.#pack;
    if (this.#excluded.has(index)) return;
    if (index >= cells.inSeries) {
      // Boards fill their spare places with zeros or ones, but what reads like a cell is judged as one.
      if (voltageV < limits.cellDeadV / 2 || voltageV > 1.5 * limits.cellMaxV) return;
      while (this.voltagesV.length <= index) this.#stampsS[this.voltagesV.push(Number.NaN) - 1] = 0;
    }
    this.voltagesV[index] = voltageV;
    this.#stampsS[index] = stampS;
    this.#summary = undefined;
    this.#firstS ??= stampS;
    this.#latestS = stampS;
  }

  /**
   * A cell that is marked as not available must not hold the extremes at an old stamp, or no other cell's fault could
   * be confirmed. One that last read out of bounds still does, so that a single bad sample is never counted twice.
   */
  miss(index: number, stampS: number): void {
    const { cellEmptyV, cellFullV } = this.#pack.limits;
    const lastV = this.voltagesV[index] ?? Number.NaN;
    if (!(lastV > cellEmptyV && lastV < cellFullV)) return;
    this.#missedS[index] = stampS;
    this.#summary = undefined;
  }

  isReadable(index: number): boolean {
    const ageS = this.#latestS - (this.#stampsS[index] as number);
    const limitS = MISSING_SHARE_OF_STALE * this.#pack.timing.staleS.cells;
    return ageS <= limitS && !Number.isNaN(this.voltagesV[index]);
  }

  /** Undefined until a cell has been heard. */
  summary(): CellSummary | undefined {
    if (this.#firstS !== undefined) this.#summary ??= this.#summarise(this.#firstS);
    return this.#summary;
  }

  /** As `summary`, but cells that only another tester asks for are withdrawn when it stops, and not missed. */
  summaryAt(nowS: number): CellSummary | undefined {
    const summary = this.summary();
    if (!summary || !this.#isOverheard) return summary;
    if (nowS - summary.min.stampS > OVERHEARD_SHARE_OF_STALE * this.#pack.timing.staleS.cells)
      return undefined;
    return summary.unreadable.length > 0 ? { ...summary, coverage: UNKNOWN } : summary;
  }

  /** Empty until a cell has been heard. */
  readings(nowS: number): Reading[] {
    const { cells, timing } = this.#pack;
    if (this.#firstS === undefined) return [];
    return this.voltagesV.slice(0, cells.inSeries).map((voltageV, index) => {
      if (Number.isNaN(voltageV)) return this.#excluded.has(index) ? faulty(nowS) : UNKNOWN;
      return aged(valid(voltageV, this.#stampsS[index] as number), nowS, timing.staleS.cells);
    });
  }

  #summarise(firstS: number): CellSummary {
    const { cells, mode, timing } = this.#pack;
    const unreadable: number[] = [];
    let [minV, maxV, readS, oldestS, coveredS] = [Infinity, -Infinity, Infinity, Infinity, Infinity];
    let [minIndex, maxIndex, totalV, counted, sent] = [0, 0, 0, 0, cells.inSeries];
    let isEachHeard = true;
    for (let index = 0; index < this.voltagesV.length; index++) {
      const voltageV = this.voltagesV[index] as number;
      const stampS = this.#stampsS[index] as number;
      const isListed = index < cells.inSeries;
      if (this.isReadable(index)) {
        if (voltageV < minV) [minV, minIndex] = [voltageV, index];
        if (voltageV > maxV) [maxV, maxIndex] = [voltageV, index];
        readS = Math.min(readS, clamp(this.#missedS[index] ?? 0, stampS, this.#latestS));
        oldestS = Math.min(oldestS, stampS);
        if (isListed) {
          totalV += voltageV;
          counted++;
        } else sent = index + 1;
      } else if (isListed && !this.#excluded.has(index)) {
        unreadable.push(index);
        isEachHeard &&= !Number.isNaN(voltageV);
        coveredS = Math.min(coveredS, Number.isNaN(voltageV) ? firstS : stampS);
      }
    }
    // In control mode, a cell that was never heard keeps the pack open. A monitor can only warn, so it does so early.
    const isOverdue = mode === "monitor" && this.#latestS - firstS > timing.staleS.cells;
    const expected = cells.inSeries - this.#excluded.size;
    return {
      min: valid(minV, readS),
      max: valid(maxV, readS),
      minIndex,
      maxIndex,
      oldestS,
      sumV: (totalV / counted) * cells.inSeries,
      coverage: isEachHeard || isOverdue ? valid(expected, Math.min(oldestS, coveredS)) : UNKNOWN,
      unreadable,
      sent,
    };
  }
}
