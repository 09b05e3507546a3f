import { sum } from "@cellwarden/battery/numeric";
import { type Pack, packInfo } from "@cellwarden/config";
import {
  LifeTotals,
  type LifetimeRecord,
  type Measurement,
  type PackState,
  type SupervisorStatus,
  trusted,
} from "@cellwarden/proto";
import { addThroughput, livePart } from "@cellwarden/view";
import { DeepDischarges } from "./deep-discharges.ts";
import type { Moment } from "./moment.ts";
import { RoundTrip } from "./round-trip.ts";
import type { SavedLifetime } from "./saved-lifetime.ts";
import { SelfDischarge } from "./self-discharge.ts";

/** A host with no clock of its own starts in 1970, or at the date of its image. */
const EARLIEST_UNIX_S = Date.UTC(2020, 0) / 1000;
/** A pack is in use once it has passed this share of its capacity. */
const USED_SHARE = 0.01;
const EARLIER_LIVES = 8;

type Measured = {
  [Key in keyof LifetimeRecord]-?: Measurement extends LifetimeRecord[Key] ? Key : never;
}[keyof LifetimeRecord];

/** Adds each moment to the record. */
export class RecordKeeper {
  readonly record: LifetimeRecord;
  readonly #pack: Pack;
  readonly #deepDischarges: DeepDischarges;
  readonly #roundTrip: RoundTrip;
  readonly #selfDischarge: SelfDischarge;
  #tripsSeen: number;
  #wasClosed: boolean | undefined;

  constructor(pack: Pack, saved: SavedLifetime) {
    const { manufactured, firstUsed, hotC, coldC } = pack.lifetime;
    this.#pack = pack;
    this.record = {
      ...saved.record,
      pack: packInfo(pack),
      manufactured,
      firstUsed: firstUsed ?? saved.record.firstUsed,
      hotC: hotC ?? pack.limits.chargeMaxC,
      coldC: coldC ?? pack.limits.chargeMinC,
    };
    this.#deepDischarges = new DeepDischarges(pack, saved.deepDischarge);
    this.#roundTrip = new RoundTrip(pack, saved.roundTrip);
    this.#selfDischarge = new SelfDischarge(pack, saved.rest);
    this.#tripsSeen = saved.tripsSeen;
  }

  hearSupervisor({ commanded, trips, lastOpening }: SupervisorStatus): void {
    const { totals } = this.record;
    // The negative contactor closes first in every attempt, so none works more often.
    if (commanded.negative && this.#wasClosed === false) totals.contactorOperations++;
    this.#wasClosed = commanded.negative;
    if (trips > this.#tripsSeen) {
      totals.trips += trips - this.#tripsSeen;
      if (lastOpening?.trip) totals.lastTripUnixS = lastOpening.unixS;
    }
    this.#tripsSeen = trips;
  }

  step(moment: Moment, state: PackState): void {
    const { unixS, flowed, values } = moment;
    const { record } = this;
    const { totals } = record;
    const { capacityAh } = this.#pack.cells;
    addThroughput(totals.throughput, flowed);
    totals.equivalentCycles += flowed.chargeOutAh / capacityAh;
    this.#timeExtremes(moment);
    if (this.#deepDischarges.step(moment)) {
      totals.deepDischarges++;
      totals.lastDeepDischargeUnixS = unixS;
    }
    if (totals.sinceUnixS < EARLIEST_UNIX_S) totals.sinceUnixS = unixS;
    const isUsed = totals.throughput.chargeInAh + totals.throughput.chargeOutAh >= USED_SHARE * capacityAh;
    if (isUsed && unixS >= EARLIEST_UNIX_S)
      record.firstUsed ??= new Date(unixS * 1000).toISOString().slice(0, 10);

    this.#note("socPercent", values.socPercent, unixS);
    this.#note("temperatureC", values.temperatureMeanC ?? values.temperatureMaxC, unixS);
    this.#note("capacityAh", trusted(state.soc?.capacityAh), unixS);
    this.#note("resistanceOhm", this.#resistanceOf(state), unixS);
    this.#note("roundTripPercent", this.#roundTrip.step(moment), unixS);
    this.#note("selfDischargePercentPerMonth", this.#selfDischarge.step(moment), unixS);
  }

  /** The totals start again. The dates and the measurements stay, since the cells are the same. */
  reset(requester: string, reason: string, unixS: number): void {
    const { record } = this;
    const ended = { totals: record.totals, resetUnixS: unixS, requester, reason };
    const lives = [...record.earlierLives, ended];
    // The first life is the one that a buyer asks about, so further resets cannot push it out.
    if (lives.length > EARLIER_LIVES) lives.splice(1, 1);
    record.earlierLives = lives;
    record.totals = LifeTotals.create({ sinceUnixS: unixS });
    record.afterLoss = false;
  }

  toSaved(): SavedLifetime {
    return {
      version: 1,
      record: this.record,
      tripsSeen: this.#tripsSeen,
      deepDischarge: this.#deepDischarges.present,
      roundTrip: this.#roundTrip.window,
      rest: this.#selfDischarge.rest,
    };
  }

  #timeExtremes({ elapsedS, flow, values }: Moment): void {
    const { totals, hotC, coldC } = this.record;
    const { temperatureMeanC: meanC, temperatureMinC: minC = meanC, temperatureMaxC: maxC = meanC } = values;
    if (minC === undefined && maxC === undefined) return;
    const hotS = (maxC ?? hotC) > hotC ? elapsedS : 0;
    const coldS = (minC ?? coldC) < coldC ? elapsedS : 0;
    totals.temperatureKnownS += elapsedS;
    totals.hotS += hotS;
    totals.coldS += coldS;
    if (flow !== "charging") return;
    totals.chargingHotS += hotS;
    totals.chargingColdS += coldS;
  }

  /** One pack keeps to one source, since the two measure at different frequencies. */
  #resistanceOf(state: PackState): number | undefined {
    if (!this.#pack.impedance.enabled) return trusted(state.soc?.resistanceOhm);
    const cells = livePart(state, "impedance")?.cells ?? [];
    return cells.length > 0
      ? sum(cells.map(({ resistanceOhm }) => trusted(resistanceOhm) ?? Number.NaN))
      : undefined;
  }

  #note(name: Measured, value: number | undefined, unixS: number): void {
    if (value === undefined || !Number.isFinite(value)) return;
    const { firstValue = value, firstUnixS = unixS } = this.record[name] ?? {};
    this.record[name] = { value, unixS, firstValue, firstUnixS };
  }
}
