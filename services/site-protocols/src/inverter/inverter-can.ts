import { INVERTER_SILENT_S, type Pack } from "@cellwarden/config";
import {
  aged,
  type Envelope,
  type Finding,
  type HvState,
  type Reading,
  type SocState,
  type SupervisorStatus,
  type ThermalState,
  type Topic,
  trusted,
} from "@cellwarden/proto";
import { type Core, type CoreContext, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { conditionsOf } from "../conditions.ts";
import { type Briefing, inverterFrames } from "./frames.ts";
import { steppedLimits } from "./told-limits.ts";

const PERIOD_S = 1;
/** Five of the supervisor's reports, unless the pack's own timing is slower. */
const LIMITS_STALE_S = 1;

/** Passes the supervisor's limits on to an inverter, and listens for its heartbeat. */
class InverterCan implements Core {
  readonly subscriptions: readonly Topic[] = ["supervisor", "hv", "thermal", "soc", "frames.site-protocols"];
  readonly tickS = PERIOD_S / 4;
  readonly #pack: Pack;
  readonly #settings: NonNullable<Pack["inverter"]>;
  #status: SupervisorStatus | undefined;
  #hv: HvState | undefined;
  #thermal: ThermalState | undefined;
  #soc: SocState | undefined;
  #heartbeatDueS: number;
  #sent: { atS: number; chargeA: number; dischargeA: number };

  constructor({ pack, startedAt }: CoreContext) {
    if (!pack.inverter) throw new RangeError(`the pack ${pack.id} has no inverter`);
    this.#pack = pack;
    this.#settings = pack.inverter;
    this.#heartbeatDueS = startedAt.packS + Math.max(pack.timing.bootS, INVERTER_SILENT_S);
    // The first set waits for the supervisor, so that a restart of this service does not stop the inverter.
    this.#sent = { atS: startedAt.packS - PERIOD_S / 2, chargeA: 0, dischargeA: 0 };
  }

  receive({ topic, message }: Envelope, now: Instant): readonly Envelope[] {
    if (topic === "hv") this.#hv = message;
    else if (topic === "thermal") this.#thermal = message;
    else if (topic === "soc") this.#soc = message;
    else if (topic === "frames.site-protocols") this.#heartbeatDueS = now.packS + INVERTER_SILENT_S;
    else if (topic === "supervisor") this.#status = message;
    return topic === "supervisor" && this.#mustStop(now.packS) ? this.#send(now.packS) : NOTHING;
  }

  tick({ packS }: Instant): readonly Envelope[] {
    const isDue = packS - this.#sent.atS >= PERIOD_S - this.tickS / 2;
    return isDue || this.#mustStop(packS) ? this.#send(packS) : NOTHING;
  }

  #freshStatus(nowS: number): SupervisorStatus | undefined {
    const { commandS, commandAgeS } = this.#pack.timing;
    const staleS = Math.max(LIMITS_STALE_S, commandAgeS + 2 * commandS);
    return this.#status && nowS - this.#status.stampS <= staleS ? this.#status : undefined;
  }

  // A stop does not wait for the next second, since the contactors may be waiting for the current to fall.
  #mustStop(nowS: number): boolean {
    const { chargeA, dischargeA } = steppedLimits(this.#freshStatus(nowS)?.limits, this.#pack);
    return (chargeA === 0 && this.#sent.chargeA > 0) || (dischargeA === 0 && this.#sent.dischargeA > 0);
  }

  #send(nowS: number): readonly Envelope[] {
    const packId = this.#pack.id;
    const briefing = this.#briefing(nowS);
    this.#sent = { atS: nowS, ...briefing.limits };
    const frames = inverterFrames(this.#settings, briefing, nowS);
    return [
      { topic: "transmit.site-protocols", message: { packId, frames } },
      { topic: "site-protocols", message: { packId, stampS: nowS, findings: this.#findings(nowS) } },
    ];
  }

  #briefing(nowS: number): Briefing {
    const { staleS, serviceLostS } = this.#pack.timing;
    const fresh = (reading: Reading | undefined, sourceStaleS: number): number | undefined =>
      trusted(reading && aged(reading, nowS, sourceStaleS + serviceLostS));
    const status = this.#freshStatus(nowS);
    const hv = this.#hv;
    return {
      limits: steppedLimits(status?.limits, this.#pack),
      needsChargeNow: status?.limits.charge.reason === "recovery",
      socPercent: fresh(this.#soc?.socPercent, staleS.cells) ?? fresh(hv?.reportedSocPercent, staleS.cells),
      healthPercent: trusted(this.#soc?.healthPercent) ?? trusted(hv?.reportedSohPercent),
      voltageV: fresh(hv?.packVoltageV, staleS.fast),
      currentA: fresh(hv?.currentA, staleS.fast),
      temperatureC: fresh(this.#thermal?.maxC, staleS.temperatures),
      alarms: status ? conditionsOf(status.faults, "critical") : ["communication"],
      warnings: conditionsOf(status?.faults ?? [], "warning"),
    };
  }

  #findings(nowS: number): Finding[] {
    const isSilent = this.#settings.heartbeat && nowS > this.#heartbeatDueS;
    return isSilent ? [{ code: "inverter-silent", detail: "no frame 0x305 arrives", index: undefined }] : [];
  }
}

export const inverterCan: CoreDefinition = {
  name: "site-protocols",
  runsFor: (pack) => pack.inverter !== undefined,
  create: (context) => new InverterCan(context),
};
