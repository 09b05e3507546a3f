import { type ContactorSettings, fullChargeHeatJ } from "@cellwarden/config";
import type { CoreContext, Instant } from "@cellwarden/runtime";
import { z } from "zod";

/** The resistor's heat at a wall time, which is the only clock that outlasts a reboot. */
const heatRecordSchema = z.object({ heatJ: z.number().min(0), unixS: z.number() });

export type HeatRecord = z.output<typeof heatRecordSchema>;

// Parts that are 20 % off read as 1.5 times the usual heat, and so does a small load on the link.
const ATTEMPT_FACTOR = 3;
// The rest of the budget is for the time that the contactor takes to open.
const ATTEMPT_SHARE = 0.75;
// Room for a handful of sound attempts in a row, or for three that are too slow.
const DEFAULT_BUDGET_FACTOR = 6;

/** The heat in the precharge resistor, whoever asked for the attempts that put it there. */
export class ResistorHeat {
  /** What a restart must assume. It is replaced when an attempt begins and when it ends. */
  record: HeatRecord | undefined;
  readonly #settings: ContactorSettings;
  readonly #budgetJ: number;
  #heatJ: number;
  #now: Instant;

  constructor(settings: ContactorSettings, packMaxV: number, record: HeatRecord | undefined, now: Instant) {
    this.record = record;
    this.#settings = settings;
    this.#budgetJ = settings.prechargeHeatJ ?? DEFAULT_BUDGET_FACTOR * fullChargeHeatJ(settings, packMaxV);
    this.#now = now;
    this.#heatJ = record ? this.#cooled(record.heatJ, now.unixS - record.unixS) : 0;
  }

  coolUntil(now: Instant): void {
    this.#heatJ = this.#cooled(this.#heatJ, now.packS - this.#now.packS);
    this.#now = now;
  }

  /** The heat at which one attempt is given up. */
  allowanceJ(packV: number): number {
    return Math.min(ATTEMPT_FACTOR * fullChargeHeatJ(this.#settings, packV), ATTEMPT_SHARE * this.#budgetJ);
  }

  /** How long it must cool before it can take a whole attempt. */
  waitS(packV: number): number {
    const roomJ = this.#budgetJ - this.allowanceJ(packV);
    return Math.max(0, this.#settings.prechargeCoolS * Math.log(this.#heatJ / roomJ));
  }

  /** The whole allowance is recorded beforehand, in case the attempt ends in a crash. */
  begin(packV: number): void {
    this.record = { heatJ: this.#heatJ + this.allowanceJ(packV), unixS: this.#now.unixS };
  }

  end(attemptJ: number): void {
    this.#heatJ += attemptJ;
    this.record = { heatJ: this.#heatJ, unixS: this.#now.unixS };
  }

  #cooled(heatJ: number, elapsedS: number): number {
    return heatJ * Math.exp(-Math.max(0, elapsedS) / this.#settings.prechargeCoolS);
  }
}

/** The resistor as the saved state left it. One with no record is cold, and in monitor mode there is none. */
export function savedResistor({ pack, saved, startedAt }: CoreContext): ResistorHeat | undefined {
  if (pack.mode !== "control" || !pack.contactors) return undefined;
  const record = z.object({ precharge: heatRecordSchema }).safeParse(saved.state).data?.precharge;
  return new ResistorHeat(pack.contactors, pack.limits.packMaxV, record, startedAt);
}
