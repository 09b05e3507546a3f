import { joinBelowA, stringOhm } from "@cellwarden/config/bank";
import { type CurrentLimit, trusted } from "@cellwarden/proto";
import { type StringState, sumOf, totalA } from "./string-watch.ts";

// Of the current at which a string may join, and of its window: the rest is room for error.
const CURRENT_SHARE = 0.8;
const WINDOW_SHARE = 0.8;
// About this much of a cell's resistance follows a change of current within seconds.
const QUICK_SHARE = 0.6;
// Beyond the time that the load may take to follow.
const LULL_S = 10;
const BETWEEN_LULLS_S = 30;

/** Lowers the bank's limits for a moment when a waiting string could join at a low current. */
export class JoinLull {
  readonly #obeyS: number;
  #lull: { limit: CurrentLimit; untilS: number } | undefined;
  /** A lull that did not help is not repeated at once, or a string that cannot join would hold the load down. */
  readonly #notBeforeS = new Map<string, number>();

  constructor(obeyS: number) {
    this.#obeyS = obeyS;
  }

  /** `isStarting` says that a close which found the bank open is still under way. */
  next(
    waiting: readonly StringState[],
    connected: readonly StringState[],
    isStarting: boolean,
    nowS: number,
  ): CurrentLimit | undefined {
    if (connected.length === 0) return undefined;
    // A load that began on the first string would pull the link away from the others.
    if (isStarting) return { currentA: 0, reason: "joining" };
    const lowA = ({ pack }: StringState): number => CURRENT_SHARE * joinBelowA(pack) * connected.length;
    const { limit, untilS = 0 } = this.#lull ?? {};
    const served = waiting.find(({ pack }) => pack.id === limit?.stringId);
    if (served && nowS < untilS && wouldFit(served, connected, lowA(served), 1)) return limit;
    if (served) this.#notBeforeS.set(served.pack.id, nowS + BETWEEN_LULLS_S);
    const near = waiting.find(
      (string) =>
        nowS >= (this.#notBeforeS.get(string.pack.id) ?? nowS) &&
        wouldFit(string, connected, lowA(string), WINDOW_SHARE),
    );
    this.#lull = near && {
      limit: { currentA: lowA(near), reason: "joining", stringId: near.pack.id },
      untilS: nowS + this.#obeyS + LULL_S,
    };
    return this.#lull?.limit;
  }
}

/** Whether the link would lie in this share of the string's window once the current has fallen to `lowA`. */
function wouldFit(
  { status, view }: StringState,
  connected: readonly StringState[],
  lowA: number,
  share: number,
): boolean {
  const linkV = trusted(view.readings.linkVoltageV);
  if (!status || linkV === undefined) return false;
  if (!status.joinWait) return true;
  const { linkMinV, linkMaxV } = status.joinWait;
  const nowA = totalA(connected);
  const shedA = nowA - Math.max(-lowA, Math.min(lowA, nowA));
  const quietV = linkV - (shedA * QUICK_SHARE) / sumOf(connected, ({ pack }) => 1 / stringOhm(pack));
  return Math.abs(quietV - (linkMinV + linkMaxV) / 2) <= (share * (linkMaxV - linkMinV)) / 2;
}
