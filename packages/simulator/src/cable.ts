import type { Random } from "@cellwarden/battery/numeric";
import { type CanFrame, keyOf } from "@cellwarden/can";
import type { Faults } from "./part.ts";

export const CABLE_FAULTS = {
  "bus-off": "takes the gateway off the bus",
  "frames-lost": "loses frames with id `index`, or any id, with probability `value` (default 1)",
  "frames-corrupt": "flips a bit in such frames",
  "frames-repeated": "sends such frames twice",
  "frames-frozen": "replaces such frames with the last one of their id",
  "frames-delayed": "delays frames with id `index`, or any id, by up to `value` seconds, which reorders them",
};

/** One direction of the bus, with what can go wrong on it. */
export class Cable {
  readonly #injected: Faults;
  readonly #random: Random;
  readonly #lastById = new Map<number, CanFrame>();
  #arrived: CanFrame[] = [];
  #delayed: { frame: CanFrame; dueS: number }[] = [];

  constructor(injected: Faults, random: Random) {
    this.#injected = injected;
    this.#random = random;
  }

  put(sent: CanFrame, nowS: number): void {
    if (this.#injected.size === 0) {
      if (this.#lastById.size > 0) this.#lastById.clear();
      this.#arrived.push(sent);
      return;
    }
    if (this.#injected.has("bus-off") || this.#applies("frames-lost", sent)) return;
    const frozen = this.#applies("frames-frozen", sent) ? this.#lastById.get(keyOf(sent)) : undefined;
    const frame = frozen ? { ...frozen } : this.#applies("frames-corrupt", sent) ? this.#corrupt(sent) : sent;
    this.#lastById.set(keyOf(frame), frame);
    const delay = this.#injected.get("frames-delayed");
    const maxDelayS = delay && (delay.index ?? frame.id) === frame.id ? (delay.value ?? 0) : 0;
    for (const copy of this.#applies("frames-repeated", frame) ? [frame, { ...frame }] : [frame]) {
      if (maxDelayS > 0) this.#delayed.push({ frame: copy, dueS: nowS + this.#random.uniform(0, maxDelayS) });
      else this.#arrived.push(copy);
    }
  }

  /** The frames that have arrived by `nowS`. */
  take(nowS: number): CanFrame[] {
    const arrived = this.#arrived;
    this.#arrived = [];
    if (this.#delayed.length === 0) return arrived;
    const due = this.#delayed.filter(({ dueS }) => dueS <= nowS).sort((a, b) => a.dueS - b.dueS);
    this.#delayed = this.#delayed.filter(({ dueS }) => dueS > nowS);
    return [...due.map(({ frame }) => frame), ...arrived];
  }

  #applies(name: keyof typeof CABLE_FAULTS, { id }: CanFrame): boolean {
    const fault = this.#injected.get(name);
    return fault !== undefined && (fault.index ?? id) === id && this.#random.uniform() < (fault.value ?? 1);
  }

  #corrupt(frame: CanFrame): CanFrame {
    const bit = Math.floor(this.#random.uniform(0, 8 * frame.data.length));
    return {
      ...frame,
      data: frame.data.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte)),
    };
  }
}
