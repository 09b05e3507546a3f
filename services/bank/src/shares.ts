import type { Pack } from "@cellwarden/config";
import { stringOhm } from "@cellwarden/config/bank";
import { ratedA, type StringState, sumOf, totalA } from "./string-watch.ts";

// As shares of the strings' ratings: the least step that shows how they share, and the most that counts as steady.
const STEP_SHARE = 0.05;
const STEADY_SHARE = 0.01;
const LEAST_STEADY_S = 0.3;
// Over a longer time, the strings' own voltages have moved too.
const LONGEST_STEP_S = 15;
const LEAST_SHARE = 0.001;

interface Sample {
  readonly strings: readonly StringState[];
  readonly atS: number;
}

const idsOf = ({ strings }: Sample): string => strings.map(({ pack }) => pack.id).join();

/**
 * Measures which part of a change in the bank's current each string takes. Steps between two steady currents show
 * it, whatever circulates and whatever the sensors' offsets. Until then, the pack files' resistances stand in.
 */
export class Shares {
  readonly #measuredSiemens = new Map<string, number>();
  #steadySince: Sample | undefined;
  #lastSteady: Sample | undefined;

  isMeasured({ id }: Pack): boolean {
    return this.#measuredSiemens.has(id);
  }

  /** Of one string among these, from 0 to 1. */
  of(string: StringState, among: readonly StringState[]): number {
    return this.#siemens(string) / sumOf(among, (each) => this.#siemens(each));
  }

  follow(connected: readonly StringState[], nowS: number): void {
    const now = { strings: connected, atS: nowS };
    const since = this.#steadySince;
    const isSame =
      since && idsOf(since) === idsOf(now) && connected.every(({ currentA }) => currentA !== undefined);
    if (!isSame) this.#lastSteady = undefined;
    if (!isSame || Math.abs(totalA(connected) - totalA(since.strings)) > STEADY_SHARE * ratedA(connected)) {
      this.#steadySince = now;
      return;
    }
    // Each string reports at times of its own, so all must have reported since the step.
    const steadyS = Math.max(LEAST_STEADY_S, ...connected.map(({ pack }) => 2 * pack.timing.periodS.fast));
    if (nowS - since.atS < steadyS) return;
    const before = this.#lastSteady;
    if (before && nowS - before.atS <= LONGEST_STEP_S) this.#measure(before.strings, connected);
    this.#lastSteady = now;
  }

  #measure(before: readonly StringState[], after: readonly StringState[]): void {
    const stepA = totalA(after) - totalA(before);
    if (after.length < 2 || Math.abs(stepA) < STEP_SHARE * ratedA(after)) return;
    const allSiemens = sumOf(after, (string) => this.#siemens(string));
    for (const [at, { pack, currentA = 0 }] of after.entries()) {
      const share = (currentA - (before[at]?.currentA ?? 0)) / stepA;
      const siemens = Math.min(1, Math.max(LEAST_SHARE, share)) * allSiemens;
      this.#measuredSiemens.set(pack.id, (siemens + (this.#measuredSiemens.get(pack.id) ?? siemens)) / 2);
    }
  }

  #siemens({ pack }: StringState): number {
    return this.#measuredSiemens.get(pack.id) ?? 1 / stringOhm(pack);
  }
}
