import { type Pack, packInfo } from "@cellwarden/config";
import {
  type Envelope,
  Event,
  LifeTotals,
  LifetimeRecord,
  type Request,
  type Topic,
  UsageHour,
} from "@cellwarden/proto";
import { answer, type Core, type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { addThroughput, LatestMessages, livePart, valuesOf, viewOf } from "@cellwarden/view";
import { Discharges } from "./discharges.ts";
import { FlowMeter } from "./flow-meter.ts";
import type { Moment } from "./moment.ts";
import { RecordKeeper } from "./record-keeper.ts";
import { SaveSchedule } from "./save-schedule.ts";
import { readSavedLifetime, savedLifetimeOf } from "./saved-lifetime.ts";

const HOUR_S = 3600;

/** Keeps a pack's lifetime record, and hands its hours and discharges to the history. */
export class LifetimeCore implements Core {
  readonly subscriptions: readonly Topic[];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #messages: LatestMessages;
  readonly #meter: FlowMeter;
  readonly #keeper: RecordKeeper;
  readonly #schedule: SaveSchedule;
  readonly #discharges: Discharges | undefined;
  readonly #unreadable: unknown;
  /** Only what has been saved is published, since readers take a total that falls for a new meter. */
  #published: LifetimeRecord;
  #hour: UsageHour | undefined;
  #lossEventId: string | undefined;
  #resetId: string | undefined;
  #tickedS: number;

  constructor({ pack, saved, startedAt, instanceId }: CoreContext) {
    const found = readSavedLifetime(saved.state);
    const afterLoss = !found && (saved.lost === true || saved.state !== undefined);
    const totals = LifeTotals.create({ sinceUnixS: startedAt.unixS });
    const state = found ?? savedLifetimeOf(LifetimeRecord.create({ totals, afterLoss }));
    const isStandby =
      pack.lifetime.standby ?? (pack.cells.chemistry === "lead-acid" || pack.impedance.enabled);
    this.subscriptions = [
      "hv",
      "thermal",
      "soc",
      "supervisor",
      "impedance",
      "request",
      ...(isStandby ? ["cells" as const] : []),
    ];
    this.tickS = Math.max(1, pack.timing.periodS.fast);
    this.#pack = pack;
    this.#messages = new LatestMessages(packInfo(pack), pack.timing.serviceLostS);
    this.#meter = new FlowMeter(pack);
    this.#keeper = new RecordKeeper(pack, state);
    this.#schedule = new SaveSchedule(pack.cells.capacityAh, startedAt.packS);
    this.#discharges = isStandby ? new Discharges(state.discharge) : undefined;
    this.#unreadable = found ? found.unreadable : saved.state;
    this.#published = structuredClone(this.#keeper.record);
    this.#hour = state.hour;
    this.#lossEventId = afterLoss ? `lifetime-lost-${instanceId}` : undefined;
    this.#tickedS = startedAt.packS;
  }

  receive({ topic, message }: Envelope, now: Instant): readonly Envelope[] {
    if (topic === "request") return message.action === "reset-lifetime" ? this.#reset(message, now) : NOTHING;
    if (topic === "supervisor") {
      const { feedback } = message;
      this.#keeper.hearSupervisor(message);
      this.#meter.isDisconnected = feedback !== undefined && !feedback.positive && !feedback.precharge;
    } else if (topic === "hv") this.#meter.add(message);
    if (
      topic === "hv" ||
      topic === "cells" ||
      topic === "thermal" ||
      topic === "soc" ||
      topic === "impedance"
    )
      this.#messages.hear(topic, message, now.packS);
    return NOTHING;
  }

  tick(now: Instant): readonly Envelope[] {
    const { packS, unixS } = now;
    const view = viewOf(this.#messages.stateAt(packS, unixS));
    // Nothing is known of a longer pause.
    const elapsedS = Math.min(packS - this.#tickedS, this.#pack.timing.serviceLostS);
    const moment = { unixS, elapsedS, flowed: this.#meter.take(), flow: view.flow, values: valuesOf(view) };
    this.#tickedS = packS;
    this.#keeper.step(moment, view);

    const packId = this.#pack.id;
    const news = [...this.#countHour(moment), ...this.#tellOfLoss(now)];
    const discharge = this.#discharges?.step(moment, livePart(view, "cells"));
    if (discharge) news.push({ topic: "usage", message: { packId, unixS: discharge.unixS, discharge } });
    const isDue =
      news.length > 0 || this.#schedule.isDue(this.#keeper.record.totals, this.#published.totals, packS);
    return [...(isDue ? [this.#save(packS)] : NOTHING), ...news, this.#state(packS)];
  }

  finish(now: Instant): readonly Envelope[] {
    return [...this.tick(now), this.#save(now.packS)];
  }

  #countHour({ unixS: nowS, flowed }: Moment): Envelope[] {
    const unixS = Math.floor(nowS / HOUR_S) * HOUR_S;
    if (flowed.countedS > 0) {
      this.#hour ??= UsageHour.create({ unixS });
      addThroughput(this.#hour.throughput, flowed);
    }
    const hour = this.#hour;
    if (!hour || hour.unixS === unixS) return [];
    this.#hour = undefined;
    return [{ topic: "usage", message: { packId: this.#pack.id, unixS: hour.unixS, hour } }];
  }

  #tellOfLoss({ packS: stampS, unixS }: Instant): Envelope[] {
    const id = this.#lossEventId;
    this.#lossEventId = undefined;
    if (id === undefined) return [];
    const text = "The lifetime record could not be read, and starts again from zero";
    return [
      {
        topic: "event",
        message: Event.create({ packId: this.#pack.id, id, kind: "crashed", stampS, unixS, text }),
      },
    ];
  }

  #reset(request: Request, now: Instant): readonly Envelope[] {
    const { id, requester, reason = "", stampS, ttlS } = request;
    if (id === this.#resetId) return NOTHING;
    if (!(Math.abs(now.packS - stampS) <= ttlS))
      return answer("lifetime", request, ["expired", "the request came too late"], now);
    if (reason.trim() === "") return answer("lifetime", request, ["refused", "a reset needs a reason"], now);
    const { throughput, equivalentCycles } = this.#keeper.record.totals;
    const ended = `${equivalentCycles.toFixed(1)} cycles and ${(throughput.energyOutWh / 1000).toFixed(1)} kWh out`;
    this.#resetId = id;
    this.#keeper.reset(requester, reason, now.unixS);
    const outcome = answer("lifetime", request, ["done", `a life of ${ended} has ended: ${reason}`], now);
    return [this.#save(now.packS), this.#state(now.packS), ...outcome];
  }

  #save(nowS: number): Envelope {
    const underWay = { hour: this.#hour, discharge: this.#discharges?.present };
    const state = { ...this.#keeper.toSaved(), ...underWay, unreadable: this.#unreadable };
    this.#schedule.noteSave(nowS);
    this.#published = structuredClone(this.#keeper.record);
    return save(this.#pack, "lifetime", state);
  }

  #state(stampS: number): Envelope {
    const [hour, discharge] = [this.#hour, this.#discharges?.present];
    return {
      topic: "lifetime",
      message: {
        packId: this.#pack.id,
        stampS,
        record: this.#published,
        hour: hour && { unixS: hour.unixS, throughput: { ...hour.throughput } },
        discharge: discharge && { ...discharge },
        standby: this.#discharges !== undefined,
      },
    };
  }
}
