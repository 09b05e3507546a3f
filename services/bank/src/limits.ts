import type { Pack } from "@cellwarden/config";
import type { CurrentLimit, Limits, Restriction } from "@cellwarden/proto";
import type { Shares } from "./shares.ts";
import { type StringState, sumOf, totalA } from "./string-watch.ts";

type Direction = "charge" | "discharge";

// A share is taken to be this much larger than it seems. The margin shrinks to nothing as the load nears the limit.
const MEASURED_MARGIN = 1.03;
const GUESSED_MARGIN = 1.25;
const RESERVE_SHARE = 0.9;

/** What holds the whole bank back, besides its strings' own limits. */
export interface Caps {
  readonly restrictions: readonly Restriction[];
  readonly joining: CurrentLimit | undefined;
}

const least = (limits: readonly CurrentLimit[]): CurrentLimit =>
  limits.reduce((low, limit) => (limit.currentA < low.currentA ? limit : low));

/** The bank's limits. They fall at once and rise on a ramp, and each names the string that binds. */
export class BankLimits {
  readonly #bank: Pack;
  readonly #shares: Shares;
  readonly #lastA = { charge: 0, discharge: 0 };
  #lastS: number;

  constructor(bank: Pack, shares: Shares, startedS: number) {
    this.#bank = bank;
    this.#shares = shares;
    this.#lastS = startedS;
  }

  /** A string that is about to open is not among `connected`, so the limits fall before it drops. */
  next(connected: readonly StringState[], caps: Caps, nowS: number): Limits {
    const { limits } = this.#bank;
    const elapsedS = nowS - this.#lastS;
    this.#lastS = nowS;
    const next = (direction: Direction): CurrentLimit => {
      const key = `${direction}CurrentA` as const;
      const limit = least([
        ...this.#ofStrings(direction, connected),
        ...this.#reserves(direction, connected),
        ...caps.restrictions.map((each) => ({ currentA: each[key] ?? Infinity, reason: "restriction" })),
        ...(caps.joining ? [caps.joining] : []),
        { currentA: this.#lastA[direction] + (limits[key] * elapsedS) / limits.rampS, reason: "ramp" },
      ]);
      this.#lastA[direction] = limit.currentA;
      return limit;
    };
    const voltages = connected.flatMap(({ status }) => (status?.limits.chargeVoltageV ? status.limits : []));
    return {
      charge: next("charge"),
      discharge: next("discharge"),
      chargeVoltageV: Math.min(
        this.#bank.cells.inSeries * limits.cellChargeV,
        ...voltages.map((each) => each.chargeVoltageV),
      ),
      dischargeVoltageV: Math.max(
        this.#bank.cells.inSeries * limits.cellEmptyV,
        ...voltages.map((each) => each.dischargeVoltageV),
      ),
    };
  }

  #ofStrings(direction: Direction, connected: readonly StringState[]): CurrentLimit[] {
    if (connected.length === 0) return [{ currentA: 0, reason: "contactors" }];
    const allA = sumOf(connected, ({ status }) => status?.limits[direction].currentA ?? 0);
    return connected.map((string) => {
      const stringId = string.pack.id;
      const own = string.currentA === undefined ? undefined : string.status?.limits[direction];
      if (!own) return { currentA: 0, reason: "no-data", stringId };
      const currentA = own.currentA > 0 ? this.#totalAt(own.currentA, direction, string, connected) : 0;
      return { currentA: Math.min(currentA, allA), reason: own.reason, stringId };
    });
  }

  /** When a string trips, the others carry its current until the load follows. That must not pass for a short. */
  #reserves(direction: Direction, connected: readonly StringState[]): CurrentLimit[] {
    return connected.flatMap((dropped) => {
      const rest = connected.filter((string) => string !== dropped);
      return rest.flatMap((string) => {
        const { id, mode, limits, contactors } = string.pack;
        if (mode !== "control") return [];
        const mostA = RESERVE_SHARE * Math.min(limits.shortCircuitA, contactors?.breakCurrentA ?? Infinity);
        return { currentA: this.#totalAt(mostA, direction, string, rest), reason: "reserve", stringId: id };
      });
    });
  }

  /** The bank's current at which this string carries `stringA`. It starts from what flows now, circulation and all. */
  #totalAt(
    stringA: number,
    direction: Direction,
    string: StringState,
    among: readonly StringState[],
  ): number {
    const sign = direction === "charge" ? 1 : -1;
    const share = this.#shares.of(string, among);
    const nowA = sign * totalA(among);
    // While the current flows the other way, the reckoning starts from rest.
    const ownA = sign * (string.currentA ?? 0) - share * Math.min(0, nowA);
    const margin = among.every(({ pack }) => this.#shares.isMeasured(pack))
      ? MEASURED_MARGIN
      : GUESSED_MARGIN;
    const safeShare = ownA < stringA ? Math.min(1, margin * share) : share;
    return Math.max(0, Math.max(0, nowA) + (stringA - ownA) / safeShare);
  }
}
