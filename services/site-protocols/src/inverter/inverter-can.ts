import { INVERTER_SILENT_S, type Pack, packInfo } from "@cellwarden/config";
import type { Envelope, Finding, SupervisorStatus, Topic } from "@cellwarden/proto";
import { type Core, type CoreContext, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { LatestMessages, valuesOf, viewOf } from "@cellwarden/view";
import { conditionsOf } from "../conditions.ts";
import { type InverterValues, inverterFrames } from "./frames.ts";
import { steppedLimits } from "./inverter-limits.ts";

const PERIOD_S = 1;
/** Limits are a command, so they lapse sooner than a shown value: after five of the supervisor's reports. */
const LIMITS_STALE_S = 1;

/** Passes the supervisor's limits on to an inverter, and listens for its heartbeat. */
class InverterCan implements Core {
  readonly subscriptions: readonly Topic[] = ["supervisor", "hv", "thermal", "soc", "frames.site-protocols"];
  readonly tickS = PERIOD_S / 4;
  readonly #pack: Pack;
  readonly #settings: NonNullable<Pack["inverter"]>;
  readonly #messages: LatestMessages;
  #status: SupervisorStatus | undefined;
  #heartbeatDueS: number;
  #sent: { atS: number; chargeA: number; dischargeA: number };

  constructor({ pack, startedAt }: CoreContext) {
    if (!pack.inverter) throw new RangeError(`the pack ${pack.id} has no inverter`);
    this.#pack = pack;
    this.#settings = pack.inverter;
    this.#messages = new LatestMessages(packInfo(pack), pack.timing.serviceLostS);
    this.#heartbeatDueS = startedAt.packS + Math.max(pack.timing.bootS, INVERTER_SILENT_S);
    // The first set waits for the supervisor, so that a restart of this service does not stop the inverter.
    this.#sent = { atS: startedAt.packS - PERIOD_S / 2, chargeA: 0, dischargeA: 0 };
  }

  receive({ topic, message }: Envelope, now: Instant): readonly Envelope[] {
    // A message counts from its own stamp, so that one which waited in a queue is not taken for fresh.
    if (topic === "hv" || topic === "thermal" || topic === "soc")
      this.#messages.hear(topic, message, message.stampS);
    else if (topic === "frames.site-protocols") this.#heartbeatDueS = now.packS + INVERTER_SILENT_S;
    else if (topic === "supervisor") this.#status = message;
    return topic === "supervisor" && this.#mustStop(now.packS) ? this.#send(now) : NOTHING;
  }

  tick(now: Instant): readonly Envelope[] {
    const isDue = now.packS - this.#sent.atS >= PERIOD_S - this.tickS / 2;
    return isDue || this.#mustStop(now.packS) ? this.#send(now) : NOTHING;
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

  #send(now: Instant): readonly Envelope[] {
    const nowS = now.packS;
    const packId = this.#pack.id;
    const values = this.#values(now);
    this.#sent = { atS: nowS, ...values.limits };
    const frames = inverterFrames(this.#settings, values, nowS);
    return [
      { topic: "transmit.site-protocols", message: { packId, frames } },
      { topic: "site-protocols", message: { packId, stampS: nowS, findings: this.#findings(nowS) } },
    ];
  }

  #values({ packS: nowS, unixS }: Instant): InverterValues {
    const values = valuesOf(viewOf(this.#messages.stateAt(nowS, unixS)));
    const status = this.#freshStatus(nowS);
    return {
      limits: steppedLimits(status?.limits, this.#pack),
      needsChargeNow: status?.limits.charge.reason === "recovery",
      socPercent: values.socPercent,
      healthPercent: values.healthPercent,
      voltageV: values.packVoltageV,
      currentA: values.currentA,
      temperatureC: values.temperatureMaxC ?? values.temperatureMeanC,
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
