import { at } from "@cellwarden/battery/numeric";
import { flowThresholdA, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { currentRiseA } from "./current-rise.ts";
import type { Scan } from "./scan.ts";
import { LARGE_CHANGE_C, SeenResistance } from "./seen-resistance.ts";

const WINDOW_S = 3;
// The current's frame may lead or lag the cells' by this much.
const SKEW_S = 1;
// The least move that counts: this, or what a fifth of the capacity in amperes drops across a cell.
const LEAST_MOVE_V = 0.01;
const LEAST_RATE_C = 0.2;
// Cells remember a current for about this long. What is left of relaxation after that is too slow to count.
const MEMORY_S = 30;
// A small rise of the current, such as the precharge's, explains no more than it drops across this many times a
// cell's resistance.
const MOST_RESISTANCE_FACTOR = 20;
// A rise that grows by this much from one scan to the next is still under way.
const GROWTH_FACTOR = 1.05;
// Ripple, and relaxations that cross, may move a cell by this share of the drop that their current makes.
const DROP_SHARE = 0.25;
// A ramp's present rate is taken over this share of the window.
const RATE_SHARE = 1 / 6;

const NO_MOVE = { movedV: 0, beyondV: 0 };

/**
 * Finds cells that move one way while the measured current does not. It relies on the shape of the move more than on
 * its size, because a cell's resistance varies tenfold: relaxation only ever slows, and filling or emptying is a ramp.
 */
class Direction {
  finding: Finding | undefined;
  readonly #sign: 1 | -1;
  readonly #pack: Pack;
  readonly #bandA: number;
  readonly #windowS: number;
  readonly #resistance: SeenResistance;
  /** Currents here count positive in this direction. This is the lowest of late, and fades toward the present one. */
  #rememberedA = Infinity;
  /** At the start the cells may be relaxing from a current that we never saw. */
  #wasStill = false;
  #riseA = 0;
  #badS = 0;

  constructor(sign: 1 | -1, pack: Pack, windowS: number, resistance: SeenResistance) {
    this.#sign = sign;
    this.#resistance = resistance;
    this.#pack = pack;
    this.#bandA = flowThresholdA(pack);
    this.#windowS = windowS;
  }

  update(history: readonly Scan[], elapsedS: number): void {
    const scan = at(history, history.length - 1);
    const currentA = (this.#sign * (scan.currentLowA + scan.currentHighA)) / 2;
    const remembered = Math.min(this.#rememberedA, currentA);
    this.#rememberedA = remembered + (currentA - remembered) * Math.min(1, elapsedS / MEMORY_S);

    const confirmS = this.#windowS / 3;
    const { movedV, beyondV } = this.#move(history, currentA);
    const riseA = beyondV > 0 || this.#badS > 0 ? this.#recentRiseA(history) : 0;
    // The cells may be ahead of the current's frames, so a large rise is judged once it has levelled off.
    const isGrowing = this.#isLarge(riseA) && riseA > GROWTH_FACTOR * this.#riseA;
    this.#riseA = riseA;
    const badS = this.#badS + (beyondV > this.#explainedV(riseA) ? elapsedS : -elapsedS / 2);
    this.#badS = isGrowing ? 0 : Math.max(0, Math.min(confirmS, badS));
    if (this.#badS === 0) this.finding = undefined;
    if (this.#badS < confirmS) return;
    const move = `${this.#sign > 0 ? "rose" : "fell"} by ${(1000 * movedV).toFixed(0)} mV`;
    const detail = `the cells ${move} while the current read ${(this.#sign * currentA).toFixed(1)} A`;
    this.finding ??= { code: "current-implausible", detail };
  }

  #recentRiseA(history: readonly Scan[]): number {
    return currentRiseA(history, this.#sign, this.#windowS + SKEW_S, this.#pack.timing.periodS.cells);
  }

  #isLarge(riseA: number): boolean {
    return riseA > LARGE_CHANGE_C * this.#pack.cells.capacityAh;
  }

  /** How far this rise of the measured current can have moved the cells. */
  #explainedV(riseA: number): number {
    if (riseA <= this.#bandA) return 0;
    const mostOhm = this.#isLarge(riseA) ? Infinity : MOST_RESISTANCE_FACTOR * this.#pack.cells.resistanceOhm;
    return Math.min(mostOhm * riseA, this.#resistance.mostMoveV(riseA));
  }

  /** How far the cells have moved within the window, and how much of that a steady current does not explain. */
  #move(history: readonly Scan[], currentA: number): typeof NO_MOVE {
    const { inSeries, capacityAh, resistanceOhm } = this.#pack.cells;
    const last = history.length - 1;
    const [now, then] = [at(history, last), at(history, last >> 1)];
    const leastV = Math.max(LEAST_MOVE_V, LEAST_RATE_C * capacityAh * resistanceOhm, 2.5 * now.stepV);
    // A current moves every cell. One that is balanced, measured or failing moves one extreme at most.
    const movedV = Math.min(this.#sign * (now.minV - then.minV), this.#sign * (now.maxV - then.maxV));
    this.#wasStill ||= now.stampS - then.stampS >= SKEW_S && movedV < leastV / 4;
    if (movedV <= leastV) return NO_MOVE;
    // Balancing can move the readings of all cells, through their sense wires, but not the pack's voltage.
    const packMovedV = (now.packLowV + now.packHighV - then.packLowV - then.packHighV) / 2;
    if (this.#sign * packMovedV < (inSeries * leastV) / 2) return NO_MOVE;

    const meanMoveV = (from: Scan, to: Scan): number =>
      Math.max(0, (this.#sign * (to.sumV - from.sumV)) / inSeries);
    const relaxingA = currentA - this.#rememberedA;
    const isFlowing = currentA > this.#bandA;
    let allowedV = leastV + DROP_SHARE * resistanceOhm * Math.max(Math.abs(currentA), relaxingA);
    if (isFlowing || relaxingA > this.#bandA / 2 || !this.#wasStill)
      allowedV += meanMoveV(at(history, 0), then);
    if (isFlowing) {
      const recent = at(history, last - Math.ceil((RATE_SHARE * last) / 2));
      allowedV += (1.5 * meanMoveV(recent, now)) / RATE_SHARE;
    }
    return { movedV, beyondV: movedV - allowedV };
  }
}

/** Checks the current sensor against the cells' voltages. */
export class UnseenCurrent {
  readonly #windowS: number;
  readonly #staleS: number;
  readonly #resistance: SeenResistance;
  readonly #directions: readonly [Direction, Direction];
  /** The scans of two windows, oldest first. */
  #history: Scan[] = [];

  constructor(pack: Pack) {
    this.#windowS = Math.max(WINDOW_S, 6 * pack.timing.periodS.cells);
    this.#staleS = pack.timing.staleS.cells;
    this.#resistance = new SeenResistance(pack);
    const toward = (sign: 1 | -1): Direction => new Direction(sign, pack, this.#windowS, this.#resistance);
    this.#directions = [toward(1), toward(-1)];
  }

  get finding(): Finding | undefined {
    return this.#directions[0].finding ?? this.#directions[1].finding;
  }

  update(scan: Scan): void {
    const elapsedS = scan.stampS - (this.#history.at(-1)?.stampS ?? scan.stampS);
    // Anything may have flowed during a gap.
    if (elapsedS > this.#staleS) this.#history = [];
    const history = this.#history;
    history.push(scan);
    while (scan.stampS - at(history, 0).stampS > 2 * this.#windowS + 1e-6) history.shift();
    this.#resistance.update(history, elapsedS);
    for (const direction of this.#directions) direction.update(history, elapsedS);
  }
}
