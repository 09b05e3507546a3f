import { problemOfRestriction, type Restriction } from "@cellwarden/proto";
import type { CoreContext, Instant } from "@cellwarden/runtime";
import { z } from "zod";

// Each holder has room of its own, so that one who asks too much shuts out nobody else.
const MAX_PER_HOLDER = 8;
const MAX_IN_ALL = 64;

const savedSchema = z.object({
  restrictions: z.array(
    z.object({
      holder: z.string(),
      name: z.string(),
      chargeCurrentA: z.number().optional(),
      dischargeCurrentA: z.number().optional(),
      socMinPercent: z.number().optional(),
      socMaxPercent: z.number().optional(),
      durationS: z.number(),
      untilUnixS: z.number(),
    }),
  ),
});

interface Held {
  readonly restriction: Restriction;
  /** On the pack's clock, so that a step of the wall clock neither ends it nor stretches it. */
  readonly untilS: number;
}

const NONE: readonly Restriction[] = [];

/** The restrictions that are in force, each until its time is up. */
export class Restrictions {
  /** Replaced on every change, so that comparing it tells when to save. */
  inForce = NONE;
  #held: readonly Held[] = [];
  #nextLapseS = Infinity;

  constructor(saved: readonly Restriction[], now: Instant) {
    this.adopt(saved, now);
  }

  /** Takes over those from before a restart, or of the active supervisor. Returns whether they differ from ours. */
  adopt(restrictions: readonly Restriction[], now: Instant): boolean {
    if (JSON.stringify(restrictions) === JSON.stringify(this.inForce)) return false;
    // Only wall time outlasts a reboot, and it may have been set back.
    const leftS = ({ untilUnixS, durationS }: Restriction): number =>
      Math.min(untilUnixS - now.unixS, durationS);
    this.#hold(restrictions.map((restriction) => ({ restriction, untilS: now.packS + leftS(restriction) })));
    return true;
  }

  /** Replaces the holder's earlier one of that name. Returns why not, if there is no room for it. */
  add(asked: Restriction, now: Instant): string | undefined {
    const { holder, name, durationS } = asked;
    const others = this.#held.filter(
      ({ restriction }) => restriction.holder !== holder || restriction.name !== name,
    );
    const holders = others.filter(({ restriction }) => restriction.holder === holder).length;
    if (holders >= MAX_PER_HOLDER) return `${holder} already holds ${holders} restrictions`;
    if (others.length >= MAX_IN_ALL) return `${others.length} restrictions are already in force`;
    const restriction = { ...asked, untilUnixS: now.unixS + durationS };
    this.#hold([...others, { restriction, untilS: now.packS + durationS }]);
    return undefined;
  }

  /** Ends the holder's restriction of that name or, with no name, all of them. */
  lift(holder: string, name: string): readonly Restriction[] {
    return this.#remove(
      ({ restriction }) => restriction.holder === holder && ["", restriction.name].includes(name),
    );
  }

  takeLapsed(nowS: number): readonly Restriction[] {
    return nowS < this.#nextLapseS ? NONE : this.#remove(({ untilS }) => untilS <= nowS);
  }

  #remove(ends: (held: Held) => boolean): readonly Restriction[] {
    const ended = this.#held.filter(ends);
    if (ended.length > 0) this.#hold(this.#held.filter((held) => !ends(held)));
    return ended.map(({ restriction }) => restriction);
  }

  #hold(held: readonly Held[]): void {
    this.#held = held;
    this.inForce = held.map(({ restriction }) => restriction);
    this.#nextLapseS = Math.min(...held.map(({ untilS }) => untilS));
  }
}

/** A state from before restrictions were kept, or one that cannot be read, has none. */
export function savedRestrictions({ state }: CoreContext["saved"]): Restriction[] {
  const saved = savedSchema.safeParse(state).data?.restrictions ?? [];
  return saved.filter((restriction) => problemOfRestriction(restriction) === undefined);
}
