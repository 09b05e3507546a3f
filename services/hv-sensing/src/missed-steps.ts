import { at } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import type { CellVoltages } from "./cell-voltages.ts";
import { frozen } from "./frozen-cells.ts";
import type { Scan } from "./scan.ts";

// A step of the load counts once it moves most cells by this much.
const STEP_V = 0.02;
const STEP_RATE_C = 0.05;
const SNAPSHOT_S = 0.5;
// One cell must miss this many steps, or this many neighbours one step.
const MISSES = 3;

/** Finds cells that miss the steps of the load, which in a long string are too few to show in the pack's voltage. */
export class MissedSteps {
  finding: Finding | undefined;
  readonly #stepA: number;
  readonly #misses: number[];
  /** Two from before a step and two from after it, so that a pulse within one scan is no step. */
  readonly #snapshots: { scan: Scan; voltagesV: readonly number[] }[] = [];

  constructor({ cells }: Pack) {
    this.#stepA = STEP_RATE_C * cells.capacityAh;
    this.#misses = Array<number>(cells.inSeries).fill(0);
  }

  update(scan: Scan, cells: CellVoltages): void {
    const snapshots = this.#snapshots;
    const previous = snapshots.at(-1);
    if (previous && scan.stampS - previous.scan.stampS < SNAPSHOT_S - 1e-6) return;
    const voltagesV = this.#misses.map((_, cell) =>
      cells.isReadable(cell) ? at(cells.voltagesV, cell) : Number.NaN,
    );
    if (snapshots.push({ scan, voltagesV }) > 4) snapshots.shift();
    const isStep = snapshots.length === 4 && (this.#hasStepped(1) || this.#hasStepped(-1));
    let [first, inARow, missed] = [0, 0, 0];
    this.finding = undefined;
    for (let cell = 0; cell < voltagesV.length; cell++) {
      if (voltagesV[cell] !== previous?.voltagesV[cell]) this.#misses[cell] = 0;
      else if (isStep && snapshots.every((each) => each.voltagesV[cell] === voltagesV[cell]))
        this.#misses[cell] = at(this.#misses, cell) + 1;
      const misses = at(this.#misses, cell);
      if (misses === 0) [first, inARow, missed] = [cell + 1, 0, 0];
      else [inARow, missed] = [inARow + 1, missed + misses];
      if (missed >= MISSES) this.finding = frozen(first, inARow, "the other cells followed the load");
    }
    if (isStep) snapshots.splice(0, 2);
  }

  #hasStepped(sign: 1 | -1): boolean {
    const stepOf = (value: (position: number) => number): number =>
      Math.min(sign * value(2), sign * value(3)) - Math.max(sign * value(0), sign * value(1));
    const snapshots = this.#snapshots;
    if (stepOf((position) => at(snapshots, position).scan.currentLowA) < this.#stepA) return false;
    const leastV = STEP_V + 3 * at(snapshots, 3).scan.stepV;
    const moved = this.#misses.filter(
      (_, cell) => stepOf((position) => at(at(snapshots, position).voltagesV, cell)) > leastV,
    );
    return 2 * moved.length >= this.#misses.length;
  }
}
