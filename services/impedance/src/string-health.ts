import { findOutliers, healthPercent, resistanceAt25C } from "@cellwarden/battery/impedance";
import { at } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import {
  asStale,
  type CellImpedance,
  type Finding,
  faulty,
  type ImpedanceState,
  type Reading,
  UNKNOWN,
  valid,
} from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";
import { CellHealth } from "./cell-health.ts";
import type { SavedCell } from "./saved-state.ts";

export type Report = Pick<ImpedanceState, "cells" | "cellsToReplace" | "findings">;

// For lead-acid an assumption: 80 % of the capacity at 150 %. For the others, NASA's cell B0005.
const LOSS_PER_RISE = { "lead-acid": 0.4, lithium: 0.85 };
const STALE_MARGIN_S = 3600;

/** What the measurements say of each cell, and of the cells beside each other. */
export class StringHealth {
  readonly cells: readonly CellHealth[];
  readonly #pack: Pack;

  constructor(pack: Pack, saved: readonly SavedCell[] = []) {
    this.#pack = pack;
    this.cells = Array.from(
      { length: pack.cells.inSeries },
      (_, cell) => new CellHealth(pack, cell, saved[cell]),
    );
  }

  /** Returns the resistance corrected to 25 °C. */
  record(cell: number, resistanceOhm: number, temperatureC: number, unixS: number): number {
    const correctedOhm = resistanceAt25C(
      resistanceOhm,
      temperatureC,
      this.#pack.impedance.temperaturePercentPerK,
    );
    at(this.cells, cell).add({ timeMs: 1000 * unixS, correctedOhm });
    return correctedOhm;
  }

  toSaved(): SavedCell[] {
    return this.cells.map((cell) => cell.toSaved());
  }

  /** Findings and cells to replace come worst first. */
  report(now: Instant): Report {
    const outliers = findOutliers(this.cells.map(({ latest }) => latest?.correctedOhm));
    const percentOf = (cell: number): number => at(this.cells, cell).assessment?.percent ?? 0;
    const worstFirst = [...this.cells.keys()].sort((a, b) => percentOf(b) - percentOf(a));
    const findings = worstFirst.flatMap((index) => {
      const { level, problem } = at(this.cells, index);
      const found: Finding[] = [];
      const add = (code: string, text: string): number =>
        found.push({ code, detail: `cell ${index}${text}`, index });
      if (level !== "normal")
        add(
          level === "fault" ? "resistance-fault" : "resistance-high",
          ` is at ${percentOf(index).toFixed(0)} % of its baseline`,
        );
      else if (outliers[index]) add("resistance-outlier", " stands apart from the string");
      if (problem) add("resistance-unmeasurable", `: ${problem}`);
      return found;
    });
    return {
      cells: this.cells.map((cell, index) => this.#describe(cell, at(outliers, index), now)),
      cellsToReplace: worstFirst.filter((cell) => at(this.cells, cell).assessment?.replace),
      findings,
    };
  }

  #describe(cell: CellHealth, outlier: boolean, now: Instant): CellImpedance {
    const { impedance, cells } = this.#pack;
    const { latest, baselineOhm, assessment, thresholds, detail } = cell;
    const ageS = now.unixS - (latest?.timeMs ?? 0) / 1000;
    const reading = (value: number | undefined, bound?: number): Reading => {
      if (cell.problem) return faulty(now.packS);
      if (value === undefined) return UNKNOWN;
      const known = valid(value, now.packS - Math.max(0, ageS), bound);
      return ageS > 2 * impedance.intervalHours * 3600 + STALE_MARGIN_S ? asStale(known) : known;
    };
    const lossPerRise =
      impedance.capacityLossPerRise ??
      LOSS_PER_RISE[cells.chemistry === "lead-acid" ? "lead-acid" : "lithium"];
    const secondsOf = (timeMs: number | undefined): number | undefined => timeMs && timeMs / 1000;
    return {
      resistanceOhm: reading(latest?.correctedOhm, detail?.uncertaintyOhm),
      measuredUnixS: secondsOf(latest?.timeMs),
      baselineOhm,
      warningOhm: baselineOhm && (baselineOhm * thresholds.warningPercent) / 100,
      faultOhm: baselineOhm && (baselineOhm * thresholds.faultPercent) / 100,
      warningUnixS: secondsOf(assessment?.warningDueMs),
      faultUnixS: secondsOf(assessment?.faultDueMs),
      healthPercent: reading(assessment && healthPercent(assessment.percent, lossPerRise)),
      outlier,
      trendPercentPerYear: assessment?.trendPercentPerYear,
      spectrum: detail?.spectrum ?? [],
    };
  }
}
