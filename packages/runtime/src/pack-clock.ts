import type { BridgeStatus } from "@cellwarden/proto";

/** The system's monotonic clock, which all processes of one boot share. */
export function monotonicS(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds + nanoseconds / 1e9;
}

// Lets the estimate follow a bridge on another host whose crystal is slower than ours.
const DRIFT = 200e-6;

/**
 * Follows the bridge's clock from its stamps. A stamp can only arrive late, so the furthest one ahead is
 * the best, and a backlog never turns the clock back.
 */
export class PackClock {
  readonly #localS: () => number;
  #clockId: string | undefined;
  #rate = 1;
  #anchorPackS: number;
  #anchorLocalS: number;

  constructor(localS: () => number = monotonicS) {
    this.#localS = localS;
    this.#anchorPackS = this.#anchorLocalS = localS();
  }

  nowS(): number {
    return this.#anchorPackS + (this.#localS() - this.#anchorLocalS) * this.#rate;
  }

  /** Returns true when this is a new clock, on which earlier stamps mean nothing. */
  follow({ clockId, clockRate, stampS }: Pick<BridgeStatus, "clockId" | "clockRate" | "stampS">): boolean {
    const isNew = clockId !== this.#clockId;
    this.#anchor(isNew ? stampS : Math.max(stampS, this.nowS()));
    this.#clockId = clockId;
    this.#rate = clockRate * (1 - DRIFT);
    return isNew;
  }

  #anchor(packS: number): void {
    this.#anchorPackS = packS;
    this.#anchorLocalS = this.#localS();
  }
}
