import { type Balancer, measurableGap, spread } from "@cellwarden/battery/balancing";
import type { Pack } from "@cellwarden/config";
import { asStale, type Finding, type Reading, UNKNOWN, valid } from "@cellwarden/proto";
import { channelTasks, estimateDisagrees, withoutModuleTier } from "./channel-tasks.ts";
import { EffectivenessCheck } from "./effectiveness-check.ts";
import { type History, recordStart } from "./history.ts";

const AWAITING_REST = "waiting for the cells to settle";

/** Decides from rested voltages which channels run, and for how long before the next rest. */
export class Planner {
  /** Why nothing is planned. */
  reason = AWAITING_REST;
  spreadV: Reading = UNKNOWN;
  readonly effectiveness = new EffectivenessCheck();
  readonly #pack: Pack;
  readonly #balancer: Balancer;
  readonly #history: History;
  /** For each channel that has work: what is left at the full current, in this run and in all. */
  readonly #left = new Map<number, { runS: number; workS: number }>();

  constructor(pack: Pack, balancer: Balancer, history: History) {
    this.#pack = pack;
    this.#balancer = balancer;
    this.#history = history;
  }

  wants(channel: number): boolean {
    return (this.#left.get(channel)?.runS ?? 0) > 0;
  }

  /** Replaces the plan. Returns a finding when the measurement shows that a channel has had no effect. */
  plan(restedV: readonly number[], estimatedPercent: readonly Reading[], nowS: number): Finding | undefined {
    const { startSpreadV, stopSpreadV, runS } = this.#pack.balancing;
    const spreadV = spread(restedV);
    this.spreadV = valid(spreadV, nowS);
    this.#left.clear();
    const allowedV = this.#history.unfinished ? stopSpreadV : startSpreadV;
    const known = measurableGap(this.#pack.cells.chemistry, Math.max(...restedV), Math.min(...restedV));
    const tasks = known.voltageV > allowedV ? channelTasks(this.#pack, this.#balancer, restedV) : [];
    if (!tasks.some(Boolean)) {
      this.#history.unfinished = false;
      this.effectiveness.reset();
      if (spreadV <= allowedV) this.reason = "the cells are level";
      else
        this.reason =
          known.voltageV <= allowedV
            ? "the cells are on the flat of their curve"
            : "the cells have no charge to spare";
      return undefined;
    }
    if (estimateDisagrees(restedV, estimatedPercent)) {
      this.reason = "the voltages and the estimated charge disagree";
      return undefined;
    }
    if (!this.#history.unfinished) recordStart(this.#history, restedV);
    this.reason = "resting before the next measurement";
    for (const [channel, task] of tasks.entries())
      if (task) this.#left.set(channel, { runS: Math.min(runS, task.workS), workS: task.workS });
    // A module's own converter drains it, which can hide what the converter across the modules does.
    const index = this.effectiveness.evaluate(withoutModuleTier(this.#balancer, tasks));
    if (index === undefined) return undefined;
    return {
      code: "balancer-no-effect",
      detail: `channel ${index} conducts, but its cells come no closer`,
      index,
    };
  }

  /** A channel has run for `forS` at `share` of its full current. */
  addRunTime(channel: number, forS: number, share: number): void {
    const left = this.#left.get(channel);
    if (!left) return;
    left.runS -= forS;
    left.workS -= forS * share;
    this.effectiveness.addRunTime(channel, forS * share);
  }

  /** Ends the run: nothing more is done until rested voltages have been measured again. */
  interrupt(): void {
    for (const left of this.#left.values()) left.runS = 0;
    this.spreadV = asStale(this.spreadV);
    this.reason = AWAITING_REST;
  }

  /** With the rests between runs, and supposing that the pack stays at rest. */
  timeToFinishS(share: number): Reading {
    const { restS, runS, startSpreadV } = this.#pack.balancing;
    // It is as old as the measurement behind it.
    const measured = this.spreadV;
    if (this.#left.size === 0)
      return (measured.value ?? Number.POSITIVE_INFINITY) <= startSpreadV
        ? { ...measured, value: 0 }
        : UNKNOWN;
    const workS = Math.max(0, ...[...this.#left.values()].map((left) => left.workS));
    return share > 0 ? { ...measured, value: (workS / share) * (1 + restS / runS) } : UNKNOWN;
  }
}
