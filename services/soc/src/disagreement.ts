import type { Finding, Reading } from "@cellwarden/proto";
import { REPORTED_CHARGE_BOUND_PERCENT } from "@cellwarden/proto/reading";

/** Both figures move in steps at the ends of a charge, so they must differ for this long. */
const DISAGREE_S = 600;

/** Compares our charge with the pack's own, once ours is sure enough to be the one that is shown. */
export class Disagreement {
  #forS = 0;
  #finding: Finding | undefined;

  get findings(): Finding[] {
    return this.#finding ? [this.#finding] : [];
  }

  step(stepS: number, { value = Number.NaN, bound = Infinity }: Reading, reportedPercent: number): void {
    const isApart = Math.abs(value - reportedPercent) > bound + REPORTED_CHARGE_BOUND_PERCENT;
    const isTrusted = bound < REPORTED_CHARGE_BOUND_PERCENT;
    this.#forS = isApart && isTrusted ? this.#forS + stepS : 0;
    const detail = `the estimate is ${value.toFixed(0)} %, but the pack reports ${reportedPercent.toFixed(0)} %`;
    this.#finding =
      this.#forS >= DISAGREE_S ? { code: "charge-disagrees", detail, index: undefined } : undefined;
  }
}
