import type { CanFrame } from "@cellwarden/can";
import { INVERTER_SILENT_S, type InverterSettings, type Pack, packInfo } from "@cellwarden/config";
import { stringsOf } from "@cellwarden/config/bank";
import type { Envelope, Finding, SupervisorStatus, Topic } from "@cellwarden/proto";
import { type Core, type CoreContext, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { LatestMessages, valuesOf, viewOf } from "@cellwarden/view";
import { alarmsFor } from "./alarms.ts";
import { BydHvs } from "./byd-hvs.ts";
import { ChargeStages } from "./charge-stages.ts";
import { type InverterLimits, noWiderThan, roundDown, steppedLimits } from "./inverter-limits.ts";
import { lowVoltage } from "./low-voltage.ts";
import { MakeLimits } from "./make-limits.ts";
import type { InverterProtocol, InverterValues } from "./protocol.ts";
import { pylontechHv } from "./pylontech-hv.ts";

const PERIOD_S = 1;
/** Limits are a command, so they lapse sooner than a shown value: after five of the supervisor's reports. */
const LIMITS_STALE_S = 1;
const TAPERS = ["state-of-charge", "cell-voltage"];
// Inverters ask about once a second. This bounds what a flood of requests can put on the bus.
const MAX_ANSWERS_PER_PERIOD = 10;

function protocolOf(pack: Pack, settings: InverterSettings): InverterProtocol {
  if (settings.dialect === "byd-hvs") return new BydHvs(pack, settings);
  return settings.dialect === "pylontech-hv" ? pylontechHv(pack, settings) : lowVoltage(settings);
}

/** Passes the supervisor's limits on to an inverter, and listens for its heartbeat. */
class InverterCan implements Core {
  readonly subscriptions: readonly Topic[] = ["supervisor", "hv", "thermal", "soc", "frames.site-protocols"];
  readonly tickS = PERIOD_S / 4;
  readonly #pack: Pack;
  readonly #settings: InverterSettings;
  readonly #messages: LatestMessages;
  readonly #protocol: InverterProtocol;
  readonly #stages: ChargeStages;
  readonly #make: MakeLimits;
  /** As of the last second or stop. */
  #values: InverterValues | undefined;
  /** The last limits that rested on fresh data. */
  #known: InverterLimits | undefined;
  #answers = 0;
  #status: SupervisorStatus | undefined;
  #heartbeatDueS: number;
  #hasBeenHeard = false;
  #sent: { atS: number; chargeA: number; dischargeA: number };

  constructor({ pack, startedAt }: CoreContext) {
    if (!pack.inverter) throw new RangeError(`the pack ${pack.id} has no inverter`);
    this.#pack = pack;
    this.#settings = pack.inverter;
    this.#messages = new LatestMessages(packInfo(pack), pack.timing.serviceLostS);
    this.#protocol = protocolOf(pack, pack.inverter);
    this.#stages = new ChargeStages(pack);
    this.#make = new MakeLimits(pack, pack.inverter);
    this.#heartbeatDueS = startedAt.packS + Math.max(pack.timing.bootS, INVERTER_SILENT_S);
    // The first set waits for the supervisor, so that a restart of this service does not stop the inverter.
    this.#sent = { atS: startedAt.packS - PERIOD_S / 2, chargeA: 0, dischargeA: 0 };
  }

  receive({ topic, message }: Envelope, now: Instant): readonly Envelope[] {
    // A message counts from its own stamp, so that one which waited in a queue is not taken for fresh.
    if (topic === "hv" || topic === "thermal" || topic === "soc")
      this.#messages.hear(topic, message, message.stampS);
    else if (topic === "frames.site-protocols") return this.#answer(message.frames, now.packS);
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

  #answer(requests: readonly CanFrame[], nowS: number): readonly Envelope[] {
    const values = this.#values;
    this.#heartbeatDueS = nowS + INVERTER_SILENT_S;
    this.#hasBeenHeard = true;
    if (!values) return NOTHING;
    const frames = requests.flatMap((request) => {
      const answer =
        this.#answers < MAX_ANSWERS_PER_PERIOD ? this.#protocol.answer(request, values, nowS) : [];
      if (answer.length > 0) this.#answers++;
      return answer;
    });
    return this.#transmit(frames);
  }

  #send(now: Instant): readonly Envelope[] {
    const nowS = now.packS;
    const isStop = this.#mustStop(nowS);
    // After a pause of this service, nothing is known of the time that it missed.
    this.#values = this.#nextValues(now, Math.min(nowS - this.#sent.atS, 2 * PERIOD_S));
    this.#sent = { atS: nowS, ...this.#values.limits };
    this.#answers = 0;
    return [
      ...this.#transmit(this.#protocol.send(this.#values, nowS, isStop)),
      this.#state(this.#values, nowS),
      {
        topic: "site-protocols",
        message: { packId: this.#pack.id, stampS: nowS, findings: this.#findings(nowS) },
      },
    ];
  }

  #state({ told }: InverterValues, stampS: number): Envelope {
    const { dialect, make, heartbeat } = this.#settings;
    const message = {
      packId: this.#pack.id,
      stampS,
      dialect,
      make,
      chargeVoltageV: told.chargeV,
      chargeCurrentA: told.chargeA,
      dischargeVoltageV: told.dischargeV,
      dischargeCurrentA: told.dischargeA,
      heard: heartbeat ? this.#hasBeenHeard && stampS <= this.#heartbeatDueS : undefined,
    };
    return { topic: "inverter", message };
  }

  #transmit(frames: CanFrame[]): readonly Envelope[] {
    return frames.length > 0
      ? [{ topic: "transmit.site-protocols", message: { packId: this.#pack.id, frames } }]
      : NOTHING;
  }

  #nextValues({ packS: nowS, unixS }: Instant, elapsedS: number): InverterValues {
    const view = viewOf(this.#messages.stateAt(nowS, unixS));
    const pack = valuesOf(view);
    const status = this.#freshStatus(nowS);
    const allowed = this.#allowed(status);
    const limits = { ...allowed, chargeV: roundDown(this.#stages.step(pack, allowed.chargeV, elapsedS)) };
    return {
      limits,
      told: this.#make.step(limits, TAPERS.includes(status?.limits.charge.reason ?? ""), pack, elapsedS),
      needsChargeNow: status?.limits.charge.reason === "recovery",
      pack,
      flow: view.flow,
      temperatureC: pack.temperatureMaxC ?? pack.temperatureMeanC,
      ...alarmsFor(status, allowed),
    };
  }

  // Some inverters heed only the voltages, so another maker's must not give way to our wider ones in a silence.
  #allowed(status: SupervisorStatus | undefined): InverterLimits {
    const limits = steppedLimits(status?.limits, this.#pack);
    if (stringsOf(this.#pack).every(({ native }) => native)) return limits;
    if (status && !status.faults.some(({ code }) => code === "pack-limit-stale")) this.#known = limits;
    return noWiderThan(limits, this.#known ?? limits);
  }

  #findings(nowS: number): Finding[] {
    const isSilent = this.#settings.heartbeat && nowS > this.#heartbeatDueS;
    return isSilent
      ? [{ code: "inverter-silent", detail: "no frame arrives from the inverter", index: undefined }]
      : [];
  }
}

export const inverterCan: CoreDefinition = {
  name: "site-protocols",
  servesBanks: true,
  runsFor: (pack) => pack.inverter !== undefined,
  create: (context) => new InverterCan(context),
};
