import type { Pack } from "@cellwarden/config";

/** A time in which the supervisor did not run, or did not hear the bridge, though it was due to. */
export interface Stall {
  readonly fromS: number;
  readonly toS: number;
}

/** Notices the gateway's own stalls, from the gaps in the supervisor's work and in the bridge's heartbeat. */
export class StallWatch {
  /** The recent ones, oldest first. The last may still be going on. */
  stalls: readonly Stall[] = [];
  readonly #commandS: number;
  readonly #keepS: number;
  #ranS: number;
  #catchUpUntilS: number | undefined;

  constructor({ commandS, staleS, leaseS }: Pack["timing"], startedS: number) {
    this.#commandS = commandS;
    this.#keepS = 2 * Math.max(leaseS, ...Object.values(staleS)) + 1;
    this.#ranS = startedS;
  }

  /** For every time that the supervisor runs, before it takes in what woke it. */
  note(nowS: number, heartbeatS = Number.POSITIVE_INFINITY): void {
    const tickDueS = this.#ranS + this.#commandS;
    this.#ranS = nowS;
    if (nowS - tickDueS > this.#commandS) this.#catchUpUntilS ??= nowS + this.#commandS;
    const fromS = Math.min(tickDueS, heartbeatS + 2 * this.#commandS);
    // Less than this is a timer's ordinary jitter.
    if (nowS - fromS < this.#commandS / 2) return;
    const joined = this.stalls.find(({ toS }) => toS >= fromS);
    const earlier = this.stalls.filter(({ toS }) => toS < fromS && nowS - toS < this.#keepS);
    this.stalls = [...earlier, { fromS: Math.min(fromS, joined?.fromS ?? fromS), toS: nowS }];
  }

  /**
   * After a stall of its own, the supervisor gives the frames that waited one command period to arrive. It sends
   * no command meanwhile, so the lease still runs from before the stall.
   */
  isCatchingUp(nowS: number): boolean {
    return nowS < (this.#catchUpUntilS ?? nowS);
  }

  /** Only a judgement ends the catching up, so that one stall after another cannot put it off for ever. */
  judged(): void {
    this.#catchUpUntilS = undefined;
  }
}
