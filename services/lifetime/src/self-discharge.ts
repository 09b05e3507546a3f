import { factsOf } from "@cellwarden/battery/chemistry";
import { interpolate } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { Moment } from "./moment.ts";

const DAY_S = 86_400;
const MONTH_S = 30 * DAY_S;
/** The voltage relaxes for hours after a load, and then falls by only millivolts a week. */
const SETTLE_S = DAY_S;
const MEASURE_S = 14 * DAY_S;
/** A longer time out of sight may have held a charge or a drive. */
const MAX_UNSEEN_S = 600;
const MAX_FLOWED_SHARE = 0.005;
const SAME_TEMPERATURE_C = 5;
/** Near full, a charger may be holding the voltage. */
const FILL = { least: 0.1, most: 0.95 };

export interface Rest {
  restedS: number;
  /** When the pack was last seen at rest. */
  unixS: number;
  flowedAh: number;
  start?: { readonly restedS: number; readonly fill: number; readonly temperatureC: number };
}

/** Measures how much charge the rested voltage shows to be lost over weeks without current. */
export class SelfDischarge {
  rest: Rest | undefined;
  readonly #cells: Pack["cells"];

  constructor({ cells }: Pack, rest: Rest | undefined) {
    this.#cells = cells;
    this.rest = rest;
  }

  /** Returns percent of the capacity a month, when a measurement ends. */
  step({ unixS, elapsedS, flow, flowed, values }: Moment): number | undefined {
    const { chemistry, capacityAh } = this.#cells;
    // LFP's voltage is too flat to show it.
    if (chemistry === "lfp" || flow === undefined) return undefined;
    const isUnbroken =
      this.rest !== undefined &&
      Math.abs(unixS - elapsedS - this.rest.unixS) <= MAX_UNSEEN_S &&
      this.rest.flowedAh <= MAX_FLOWED_SHARE * capacityAh;
    if (!isUnbroken || flow !== "at-rest") this.rest = undefined;
    this.rest ??= { restedS: 0, unixS, flowedAh: 0 };
    const { rest } = this;
    rest.restedS += elapsedS;
    rest.unixS = unixS;
    rest.flowedAh += flowed.chargeInAh + flowed.chargeOutAh;

    const { cellMinV = Number.NaN, cellMaxV = Number.NaN, temperatureMaxC: temperatureC } = values;
    const { curve } = factsOf(chemistry);
    const cellV = (cellMinV + cellMaxV) / 2;
    if (rest.restedS < SETTLE_S || temperatureC === undefined || Number.isNaN(cellV)) return undefined;
    const fill = interpolate(curve.voltageV, curve.charge, cellV);
    if (fill < FILL.least || fill > FILL.most) return undefined;
    rest.start ??= { restedS: rest.restedS, fill, temperatureC };
    const { start } = rest;
    const overS = rest.restedS - start.restedS;
    if (overS < MEASURE_S || Math.abs(temperatureC - start.temperatureC) > SAME_TEMPERATURE_C)
      return undefined;
    this.rest = { restedS: rest.restedS, unixS, flowedAh: 0 };
    return (100 * Math.max(0, start.fill - fill) * MONTH_S) / overS;
  }
}
