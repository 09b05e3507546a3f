import type { LifeTotals } from "@cellwarden/proto";

/** The first saves come soon, since a vehicle's gateway may run for only minutes. Later ones spare the flash. */
const BUSY_S = { first: 2, longest: 30 };
const QUIET_S = { first: 30, longest: 900 };
/** A pack is busy once it has passed this share of its capacity. */
const BUSY_SHARE = 1e-4;

const eventsOf = (totals: LifeTotals): number =>
  totals.deepDischarges + totals.trips + totals.contactorOperations;
const passedAhOf = ({ throughput }: LifeTotals): number => throughput.chargeInAh + throughput.chargeOutAh;

/** Weighs what a power cut would lose against the wear of the flash. */
export class SaveSchedule {
  readonly #capacityAh: number;
  #savedS: number;
  #busyS = BUSY_S.first;
  #quietS = BUSY_S.first;

  constructor(capacityAh: number, startedS: number) {
    this.#capacityAh = capacityAh;
    this.#savedS = startedS;
  }

  isDue(totals: LifeTotals, saved: LifeTotals, nowS: number): boolean {
    if (eventsOf(totals) !== eventsOf(saved)) return true;
    const isBusy = passedAhOf(totals) - passedAhOf(saved) >= BUSY_SHARE * this.#capacityAh;
    const sinceS = nowS - this.#savedS;
    if (sinceS < (isBusy ? this.#busyS : this.#quietS)) return false;
    if (isBusy) this.#busyS = Math.min(2 * this.#busyS, BUSY_S.longest);
    else this.#quietS = Math.min(Math.max(2 * this.#quietS, QUIET_S.first), QUIET_S.longest);
    return true;
  }

  noteSave(nowS: number): void {
    this.#savedS = nowS;
  }
}
