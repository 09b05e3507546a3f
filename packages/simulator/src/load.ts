import { clamp, type Random } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { SupervisorStatus } from "@cellwarden/proto";
import type { Faults, Part } from "./part.ts";

export type LoadPattern = Pack["simulation"]["load"];

export interface ReceivedLimits {
  readonly chargeA: number;
  readonly dischargeA: number;
  readonly chargeV: number;
  readonly dischargeV?: number;
  /** An inverter runs the house from a battery that stands well above its charge voltage. */
  readonly feedsHouse?: boolean;
}

/** The battery as the load sees it: one source behind one resistance. */
interface Supply {
  readonly sourceV: number;
  readonly seriesOhm: number;
  readonly probes: { socPercent(): number };
}

const LAG_S = 0.1;
const PUBLISHED_LIMITS_HOLD_S = 1;
const WELL_ABOVE_CELL_V = 0.03;
const HOUSE_LOAD_HOURS = 50;
const FLOAT_V_PER_CELL = 2.25;
const TURN_AT_PERCENT = { low: 15, high: 90 };

/** A load and a charger on the DC link, which follow the limits that they receive. */
export class Load implements Part {
  /** A steady current into the battery, or a pattern. */
  demand: number | LoadPattern;
  /** A simulated inverter clears this, and the load then ignores the native limit frames. */
  usesNativeLimits = true;
  readonly faults = {
    "load-ignores-limits": "makes the load and the charger ignore the current and voltage limits",
    "mains-failure": "stops the charger, and draws `value` amperes or else half the rating",
  };
  readonly probes = {
    chargeLimitA: () => this.#limits.chargeA,
    dischargeLimitA: () => this.#limits.dischargeA,
    chargeLimitV: () => this.#limits.chargeV,
  };
  readonly #pack: Pack;
  readonly #cells: Supply;
  readonly #injected: Faults;
  readonly #random: Random;
  #limits: ReceivedLimits;
  #limitsUntilS = Number.POSITIVE_INFINITY;
  #currentA = 0;
  #segment = { currentA: 0, untilS: 0 };
  #isRecharging = false;

  constructor(pack: Pack, cells: Supply, injected: Faults, random: Random) {
    this.demand = pack.simulation.load;
    this.#pack = pack;
    this.#cells = cells;
    this.#injected = injected;
    this.#random = random;
    // In monitor mode nothing tells the load its limits, and it keeps to the ratings.
    const { chargeCurrentA, dischargeCurrentA, cellChargeV } = pack.limits;
    const share = pack.mode === "monitor" ? 1 : 0;
    const chargeV = pack.cells.inSeries * cellChargeV;
    this.#limits = { chargeA: share * chargeCurrentA, dischargeA: share * dischargeCurrentA, chargeV };
  }

  /** The limits hold until `untilS`, and are zero after that. */
  follow(limits: ReceivedLimits, untilS: number): void {
    this.#limits = limits;
    this.#limitsUntilS = untilS;
  }

  /** A load that no CAN frame reaches reads the published limits, as a site's controller would. */
  followPublished({ charge, discharge, chargeVoltageV }: SupervisorStatus["limits"], nowS: number): void {
    const limits = { chargeA: charge.currentA, dischargeA: discharge.currentA, chargeV: chargeVoltageV };
    this.follow(limits, nowS + PUBLISHED_LIMITS_HOLD_S);
  }

  /** The current that it pushes into the link in this step. It starts only once the pack is connected. */
  step(nowS: number, stepS: number, isConnected: boolean): number {
    if (nowS > this.#limitsUntilS) this.follow({ ...this.#limits, chargeA: 0, dischargeA: 0 }, Infinity);
    const wantedA = isConnected ? this.#wantedA(nowS) : 0;
    const targetA = this.#injected.has("load-ignores-limits")
      ? wantedA
      : this.#limitedA(wantedA, isConnected);
    this.#currentA += (targetA - this.#currentA) * Math.min(1, stepS / LAG_S);
    return this.#currentA;
  }

  #limitedA(wantedA: number, isConnected: boolean): number {
    const { chargeA, dischargeA, chargeV, dischargeV, feedsHouse } = this.#limits;
    const { inSeries, capacityAh } = this.#pack.cells;
    const { sourceV, seriesOhm } = this.#cells;
    const isWellAbove = isConnected && feedsHouse && sourceV > chargeV + WELL_ABOVE_CELL_V * inSeries;
    const mostOutA = dischargeV ? clamp((sourceV - dischargeV) / seriesOhm, 0, dischargeA) : dischargeA;
    const demandA = isWellAbove ? Math.min(wantedA, -capacityAh / HOUSE_LOAD_HOURS) : wantedA;
    return clamp(demandA, -mostOutA, Math.min(chargeA, this.#currentToHoldA(chargeV)));
  }

  #currentToHoldA(voltageV: number): number {
    const headroomV = voltageV - this.#cells.sourceV;
    return headroomV > 0 ? headroomV / this.#cells.seriesOhm : 0;
  }

  #wantedA(nowS: number): number {
    const { demand } = this;
    const { cells, limits } = this.#pack;
    const failure = this.#injected.get("mains-failure");
    if (failure) return -Math.abs(failure.value ?? limits.dischargeCurrentA / 2);
    if (typeof demand === "number") return demand;
    if (demand === "idle") return 0;
    if (demand === "float")
      return Math.min(limits.chargeCurrentA, this.#currentToHoldA(cells.inSeries * FLOAT_V_PER_CELL));
    if (nowS >= this.#segment.untilS) {
      this.#segment = { currentA: this.#nextSegmentA(demand), untilS: nowS + this.#random.uniform(2, 12) };
    }
    return this.#segment.currentA;
  }

  #nextSegmentA(pattern: "drive" | "cycle"): number {
    const { chargeCurrentA, dischargeCurrentA } = this.#pack.limits;
    const random = this.#random;
    const percent = this.#cells.probes.socPercent();
    this.#isRecharging = percent < (this.#isRecharging ? TURN_AT_PERCENT.high : TURN_AT_PERCENT.low);
    if (this.#isRecharging) return 0.6 * chargeCurrentA;
    if (pattern === "cycle") return -random.uniform(0.2, 0.5) * dischargeCurrentA;
    const draw = random.uniform();
    if (draw < 0.15) return 0;
    return draw < 0.35
      ? random.uniform(0, 0.5) * chargeCurrentA
      : -0.8 * random.uniform() ** 3 * dischargeCurrentA;
  }
}
