import type { ChannelTask } from "./channel-tasks.ts";

/** A channel is judged once it should have closed this much of its gap, which is well above the noise. */
const MIN_EXPECTED_V = 0.01;
const MIN_EFFECT = 0.25;

/** Notices a channel that draws current while its gap does not close, as with a broken secondary. */
export class EffectivenessCheck {
  readonly #trials = new Map<number, { readonly start: ChannelTask; workedS: number }>();

  /** Counts time at the full current. */
  addRunTime(channel: number, forS: number): void {
    const trial = this.#trials.get(channel);
    if (trial) trial.workedS += forS;
  }

  /** For when something else has moved the cells, so that earlier gaps cannot be compared. */
  reset(): void {
    this.#trials.clear();
  }

  /** Takes each new measurement, and returns a channel that has had no effect. */
  evaluate(tasks: readonly (ChannelTask | undefined)[]): number | undefined {
    let failed: number | undefined;
    for (const [channel, task] of tasks.entries()) {
      const trial = this.#trials.get(channel);
      if (task && trial) {
        const expected = trial.workedS / trial.start.workS;
        if (expected * trial.start.gap.voltageV < MIN_EXPECTED_V) continue;
        if (1 - task.gap.charge / trial.start.gap.charge < MIN_EFFECT * Math.min(1, expected))
          failed ??= channel;
      }
      if (task) this.#trials.set(channel, { start: task, workedS: 0 });
      else this.#trials.delete(channel);
    }
    return failed;
  }
}
