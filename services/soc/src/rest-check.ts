import type { Finding } from "@cellwarden/proto";

const REST_C_RATE = 0.025;
/** How long the estimate is compared with a plain count, and how long a correction is then reported. */
const CHECK_S = 600;
const MIN_CORRECTION = 0.15;

/** Says when the pack has rested, and reports a large correction of the counted charge by the rested voltage. */
export class RestCheck {
  readonly #restS: number;
  #restedS = 0;
  #check: { leftS: number; counted: number; limit: number } | undefined;
  #report: { leftS: number; finding: Finding } | undefined;

  constructor(restS: number) {
    this.#restS = restS;
  }

  get findings(): Finding[] {
    return this.#report ? [this.#report.finding] : [];
  }

  /** From here on, the estimate is compared with a plain count from this charge. */
  begin(relativeSoc: number, sigma: number): void {
    this.#check = { leftS: CHECK_S, counted: relativeSoc, limit: Math.max(MIN_CORRECTION, 3 * sigma) };
  }

  /** True when a check is due, which is once in each `restS` of rest. */
  step(stepS: number, cRate: number, relativeSoc: number): boolean {
    if (this.#report) this.#report.leftS -= stepS;
    if (this.#report && this.#report.leftS < 0) this.#report = undefined;
    this.#compare(stepS, cRate, relativeSoc);
    this.#restedS = Math.abs(cRate) < REST_C_RATE ? this.#restedS + stepS : 0;
    if (this.#restedS < this.#restS) return false;
    this.#restedS = 0;
    return true;
  }

  #compare(stepS: number, cRate: number, relativeSoc: number): void {
    const check = this.#check;
    if (!check) return;
    check.leftS -= stepS;
    check.counted = Math.min(1, check.counted + (cRate * stepS) / 3600);
    const isCorrected = Math.abs(relativeSoc - check.counted) > check.limit;
    if (isCorrected) {
      const way = relativeSoc > check.counted ? "more" : "less";
      const detail = `the count gave ${Math.round(100 * check.counted)} %, but the voltage shows far ${way}`;
      this.#report = { leftS: CHECK_S, finding: { code: "charge-corrected", detail, index: undefined } };
    }
    if (isCorrected || check.leftS < 0) this.#check = undefined;
  }
}
