import { openCircuitV } from "@cellwarden/battery/chemistry";
import { at, interpolate, Random } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";

export const HOUR_S = 3600;
export const DAY_S = 86_400;

/** The mean cell at one moment. */
export interface PastSample {
  readonly fill: number;
  readonly currentA: number;
  readonly cellV: number;
  readonly temperatureC: number;
}

export interface Outage {
  readonly unixS: number;
  readonly durationS: number;
  readonly currentA: number;
}

/** How far the pack is drawn down through a day in UTC, as a share of that day's depth. */
const DAYS = {
  drive: { hours: [0, 7, 8, 17, 18, 20, 23, 24], drawn: [0, 0, 0.5, 0.5, 1, 1, 0, 0], top: 0.85 },
  cycle: { hours: [0, 7, 9, 15, 17, 23, 24], drawn: [0.6, 1, 1, 0, 0, 0.6, 0.6], top: 0.95 },
};
/** Days ago, and minutes. */
const OUTAGES = [
  [371, 10],
  [288, 30],
  [203, 5],
  [131, 15],
  [64, 45],
  [23, 5],
  [9, 20],
] as const;
const RECHARGE_A_SHARE = 0.5;

/** A made-up past, as a function of time. It shows what the outputs do with a history, and proves nothing. */
export class PastUse {
  readonly endS: number;
  readonly startS: number;
  readonly outages: readonly Outage[];
  readonly #pack: Pack;
  readonly #depths: readonly number[];

  constructor(pack: Pack, nowS: number, days: number) {
    const random = new Random(pack.simulation.seed);
    const todayS = Math.floor(nowS / DAY_S) * DAY_S;
    this.#pack = pack;
    this.endS = Math.floor(nowS / 60) * 60;
    this.startS = todayS - days * DAY_S;
    this.#depths = Array.from({ length: days + 2 }, () => random.uniform(0.25, 0.7));
    this.outages = OUTAGES.filter(() => pack.simulation.load === "float").map(([daysAgo, minutes]) => ({
      unixS: todayS - daysAgo * DAY_S + Math.floor(random.uniform(0, 200)) * 300,
      durationS: 60 * minutes,
      currentA: pack.limits.dischargeCurrentA * random.uniform(0.35, 0.45),
    }));
  }

  /** The mean over `stepS` from `unixS`. */
  sample(unixS: number, stepS: number): PastSample {
    const { cells, simulation } = this.#pack;
    const [before, after] = [this.fillAt(unixS), this.fillAt(unixS + stepS)];
    const fill = (before + after) / 2;
    const currentA = ((after - before) * cells.capacityAh * HOUR_S) / stepS;
    const wave = (periodS: number): number => Math.sin((2 * Math.PI * (unixS - this.endS)) / periodS);
    const weatherC = (simulation.load === "float" ? 1 : 4) * (wave(365 * DAY_S) + wave(DAY_S) / 2);
    return {
      fill,
      currentA,
      cellV:
        openCircuitV(cells.chemistry, currentA < 0 ? Math.min(fill, 0.99) : fill) +
        currentA * cells.resistanceOhm,
      temperatureC: simulation.ambientC + weatherC + (4 * Math.abs(currentA)) / cells.capacityAh,
    };
  }

  fillAt(unixS: number): number {
    const { cells, limits, simulation } = this.#pack;
    if (simulation.load === "drive" || simulation.load === "cycle") {
      const { hours, drawn, top } = DAYS[simulation.load];
      const hour = ((unixS - this.startS) % DAY_S) / HOUR_S;
      // The depth changes while the pack is at the top, which keeps the charge continuous.
      const day = Math.floor((unixS - this.startS) / DAY_S) + (hour >= at(hours, drawn.indexOf(0)) ? 1 : 0);
      return top - at(this.#depths, day) * interpolate(hours, drawn, hour);
    }
    const outage = this.outages.findLast((each) => each.unixS <= unixS);
    if (!outage) return 1;
    const outS = Math.min(outage.durationS, unixS - outage.unixS);
    const backAs = RECHARGE_A_SHARE * limits.chargeCurrentA * (unixS - outage.unixS - outS);
    return 1 - Math.max(0, outage.currentA * outS - backAs) / HOUR_S / cells.capacityAh;
  }
}
