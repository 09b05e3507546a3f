import { READINGS_TO_CONFIRM } from "@cellwarden/battery/impedance";
import type { Pack } from "@cellwarden/config";
import type { CellHealth } from "./cell-health.ts";
import type { SavedState } from "./saved-state.ts";

type SavedSchedule = Pick<SavedState, "queue" | "lastSweepUnixS">;

/** Which cell is measured next. Sweeps follow wall time, since they must keep their rhythm over a reboot. */
export class Schedule {
  readonly intervalS: number;
  readonly #allCells: readonly number[];
  #queue: number[];
  #lastSweepUnixS: number | undefined;
  #readingsInARow = 0;

  constructor({ impedance, cells }: Pack, saved: SavedSchedule | undefined) {
    this.intervalS = impedance.intervalHours * 3600;
    this.#allCells = Array.from({ length: cells.inSeries }, (_, cell) => cell);
    this.#queue = saved?.queue.filter((cell) => cell < cells.inSeries) ?? [];
    this.#lastSweepUnixS = saved?.lastSweepUnixS;
  }

  get cell(): number | undefined {
    return this.#queue[0];
  }

  get remaining(): number {
    return this.#queue.length;
  }

  /** A clock that has stepped far back makes a sweep due, or none would come until it had caught up. */
  dueInS(unixS: number): number {
    const sinceS = unixS - (this.#lastSweepUnixS ?? Number.NEGATIVE_INFINITY);
    return Math.abs(sinceS) >= this.intervalS ? 0 : this.intervalS - sinceS;
  }

  addSweep(unixS: number): void {
    this.#queue = [...new Set([...this.#queue, ...this.#allCells])];
    this.#lastSweepUnixS = unixS;
  }

  /** Comes straight after the cell that is being measured. */
  addCell(cell: number): void {
    this.#queue = [...new Set([...this.#queue.slice(0, 1), cell, ...this.#queue])];
  }

  /** A reading that would change the level is repeated at once. A cell that lacks a baseline is queued again. */
  finish(health: CellHealth): void {
    if (!health.problem && health.needsConfirmation && ++this.#readingsInARow < READINGS_TO_CONFIRM) return;
    this.#readingsInARow = 0;
    const done = this.#queue.splice(0, 1);
    if (!health.problem && health.baselineOhm === undefined) this.#queue.push(...done);
  }

  toSaved(): SavedSchedule {
    return { queue: this.#queue, lastSweepUnixS: this.#lastSweepUnixS };
  }
}
