import type { Pack } from "@cellwarden/config";
import type { Command } from "@cellwarden/proto";

/** `opening-only` is a command that opens every contactor, but whose data is too old to switch a relay on. */
export type Admission = "passed" | "opening-only" | "refused" | "other-supervisor";

// A service's estimate of the bridge's clock is never ahead, so a stamp from the future is from another clock.
const FUTURE_S = 0.01;

/** Decides which commands reach the bus: those of one supervisor, on fresh data, without a break in the lease. */
export class CommandGate {
  readonly #timing: Pack["timing"];
  #ownerId = "";
  #ownerSeenS = Number.NEGATIVE_INFINITY;
  #passedS = Number.NEGATIVE_INFINITY;

  constructor(timing: Pack["timing"]) {
    this.#timing = timing;
  }

  /** The supervisor that is obeyed, or "" when it has fallen silent. */
  ownerId(nowS: number): string {
    return nowS - this.#ownerSeenS > this.#timing.leaseS ? "" : this.#ownerId;
  }

  /** After a lapse the link may have drained, so only opening everything starts a new lease. */
  hasLapsed(nowS: number): boolean {
    return nowS - this.#passedS > this.#timing.leaseS;
  }

  admit({ supervisorId, stampS, contactors }: Command, nowS: number): Admission {
    const ownerId = this.ownerId(nowS);
    if (ownerId !== "" && ownerId !== supervisorId) return "other-supervisor";
    this.#ownerId = supervisorId;
    this.#ownerSeenS = nowS;

    const ageS = nowS - stampS;
    const isFresh = ageS >= -FUTURE_S && ageS <= this.#timing.commandAgeS;
    const closes = contactors.negative || contactors.precharge || contactors.positive;
    if (closes && (this.hasLapsed(nowS) || !isFresh)) return "refused";
    this.#passedS = nowS;
    return isFresh ? "passed" : "opening-only";
  }
}
