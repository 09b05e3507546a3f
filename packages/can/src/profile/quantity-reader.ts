import type { Message } from "../dbc/index.ts";
import { type CanFrame, keyOf } from "../frame.ts";
import { FrameTable, type IdPattern } from "../frame-table.ts";
import { ConfirmedFlag } from "./confirmed-flag.ts";
import type { Mapping } from "./mapping.ts";
import type { Profile } from "./profile.ts";
import type { Quantity } from "./quantity.ts";

/** `undefined` means that the pack says it has no value. The index is 0 for a quantity that has none. */
export type QuantitySink = (
  quantity: Quantity,
  value: number | undefined,
  index: number,
  mapping: Mapping,
) => void;

// A sender that was silent for this long, and for three periods, is taken to have slept.
const SLEEP_S = 1;
// One such value may be a damaged frame.
const MISFITS_IN_A_ROW = 3;

interface Plan {
  readonly message: Message;
  readonly mappings: readonly Mapping[];
  readonly sleepS: number;
  seenAtS: number;
  wokeAtS: number;
}

/** Reads some of a profile's quantities from frames that have passed a `FrameChecker`. */
export class QuantityReader {
  /** Frames with a multiplexer value that the DBC does not list, or an index that cannot exist. */
  readonly counts = { unknownMultiplexers: 0 };
  /** Set once a signal has shown that the pack is not of this profile. That signal is then no longer read. */
  mismatch: string | undefined;
  readonly #misfits = new Map<Mapping, number>();
  readonly #flags = new Map<Mapping, ConfirmedFlag>();
  readonly #plans: FrameTable<Plan>;

  constructor(profile: Pick<Profile, "messages">, wanted: readonly Quantity[]) {
    const plans: [IdPattern, Plan][] = [];
    for (const { message, ids, periodS = 0, mappings: all } of profile.messages) {
      const mappings = all.filter(({ quantity }) => wanted.includes(quantity));
      for (const mapping of mappings)
        if (mapping.confirmS > 0) this.#flags.set(mapping, new ConfirmedFlag(mapping.confirmS));
      const sleepS = Math.max(SLEEP_S, 3 * periodS);
      const plan = { message, mappings, sleepS, seenAtS: Number.NEGATIVE_INFINITY, wokeAtS: 0 };
      if (mappings.length > 0) plans.push([ids, plan]);
    }
    this.#plans = new FrameTable(plans);
  }

  read(frame: CanFrame, sink: QuantitySink): void {
    const plan = this.#plans.get(keyOf(frame));
    if (!plan || frame.remote || frame.error) return;
    const { data, timeS } = frame;
    if (Math.abs(timeS - plan.seenAtS) > plan.sleepS) plan.wokeAtS = timeS;
    plan.seenAtS = timeS;
    let known = plan.message.hasKnownMultiplexers(data);
    for (const mapping of plan.mappings) {
      if (Math.abs(timeS - plan.wokeAtS) < mapping.settleS || !mapping.signal.isPresent(data)) continue;
      const index = mapping.index(data);
      let value = mapping.read(data);
      if (mapping.mismatch) value = this.#unlessMismatched(mapping, value);
      else if (mapping.confirmS > 0)
        value = this.#flags.get(mapping)?.follow(value, timeS, plan.wokeAtS) ?? value;
      if (index < 0) known = false;
      else sink(mapping.quantity, Number.isNaN(value) ? undefined : value, index, mapping);
    }
    if (!known) this.counts.unknownMultiplexers++;
  }

  #unlessMismatched(mapping: Mapping, value: number): number {
    const { range: [lowest, highest] = [0, -1], hint } = mapping.mismatch ?? {};
    const before = this.#misfits.get(mapping) ?? 0;
    if (before >= MISFITS_IN_A_ROW) return Number.NaN;
    const misfits = value >= lowest && value <= highest ? before + 1 : 0;
    this.#misfits.set(mapping, misfits);
    if (misfits >= MISFITS_IN_A_ROW) this.mismatch = `${mapping.signal.name} reads ${value}: ${hint}`;
    return misfits > 0 ? Number.NaN : value;
  }
}
