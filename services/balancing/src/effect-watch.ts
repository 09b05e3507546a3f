import type { Need } from "./needs.ts";

/** A channel is judged once it should have closed this much of its gap, which is well above the noise. */
const JUDGED_AFTER_V = 0.01;
const LEAST_EFFECT = 0.25;

/** Notices a channel that draws current while its gap does not close, as with a broken secondary. */
export class EffectWatch {
  readonly #trials = new Map<number, { readonly start: Need; workedS: number }>();

  /** Counts time at the full current. */
  worked(channel: number, forS: number): void {
    const trial = this.#trials.get(channel);
    if (trial) trial.workedS += forS;
  }

  /** For when something else has moved the cells, so that earlier gaps cannot be compared. */
  forget(): void {
    this.#trials.clear();
  }

  /** Takes each new measurement, and returns a channel that has had no effect. */
  judge(needs: readonly (Need | undefined)[]): number | undefined {
    let failed: number | undefined;
    for (const [channel, need] of needs.entries()) {
      const trial = this.#trials.get(channel);
      if (need && trial) {
        const expected = trial.workedS / trial.start.workS;
        if (expected * trial.start.gap.voltageV < JUDGED_AFTER_V) continue;
        if (1 - need.gap.charge / trial.start.gap.charge < LEAST_EFFECT * Math.min(1, expected))
          failed ??= channel;
      }
      if (need) this.#trials.set(channel, { start: need, workedS: 0 });
      else this.#trials.delete(channel);
    }
    return failed;
  }
}
