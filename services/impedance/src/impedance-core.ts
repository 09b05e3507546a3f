import { at } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { type Envelope, type Finding, Relays, type Request, type Topic } from "@cellwarden/proto";
import {
  answer,
  type Core,
  type CoreContext,
  type CoreDefinition,
  type Instant,
  NOTHING,
  save,
} from "@cellwarden/runtime";
import { CellMeter, type CellResult } from "./cell-meter.ts";
import { Conditions } from "./conditions.ts";
import { rejectionOf } from "./requests.ts";
import { readSaved, type SavedState } from "./saved-state.ts";
import { Schedule } from "./schedule.ts";
import { type Report, StringHealth } from "./string-health.ts";

/** Saves are batched to limit flash wear. After a power cut, a sweep repeats at most this many measurements. */
const SAVE_EVERY_RESULTS = 16;
/** Readings turn stale by age alone, so the report is rebuilt now and then even without a new result. */
const REPORT_MAX_AGE_S = 60;

class ImpedanceCore implements Core {
  readonly subscriptions: readonly Topic[] = ["frames.impedance", "supervisor", "thermal", "soc", "request"];
  readonly tickS = 1;
  readonly #pack: Pack;
  readonly #health: StringHealth;
  readonly #schedule: Schedule;
  readonly #meter: CellMeter;
  readonly #conditions: Conditions;
  #baselinesLost: boolean;
  #report: (Report & { madeS: number }) | undefined;
  #demanded: number | undefined;
  #progressS: number;
  #unsaved = 0;

  constructor({ pack, saved, startedAt }: CoreContext) {
    const restored = readSaved(saved.state);
    this.#pack = pack;
    this.#health = new StringHealth(pack, restored?.cells);
    this.#schedule = new Schedule(pack, restored);
    this.#meter = new CellMeter(pack);
    this.#conditions = new Conditions(pack);
    this.#baselinesLost = restored?.baselinesLost ?? (saved.lost === true || saved.state !== undefined);
    this.#progressS = startedAt.packS;
  }

  receive(envelope: Envelope, now: Instant): readonly Envelope[] {
    const out: Envelope[] = [];
    if (envelope.topic === "thermal") this.#conditions.thermal = envelope.message;
    else if (envelope.topic === "soc") this.#conditions.soc = envelope.message;
    else if (envelope.topic === "request") out.push(...this.#handleRequest(envelope.message, now));
    else if (envelope.topic === "supervisor") {
      this.#conditions.supervisor = envelope.message;
      const request = this.#meter.follow(envelope.message, now.packS);
      if (request)
        out.push({ topic: "transmit.impedance", message: { packId: this.#pack.id, frames: [request] } });
    } else if (envelope.topic === "frames.impedance") {
      for (const frame of envelope.message.frames)
        out.push(...this.#recordResult(this.#meter.receive(frame, now.packS), now));
    }
    return [...out, ...this.#updateDemand(now.packS, false)];
  }

  tick(now: Instant): readonly Envelope[] {
    const recorded = this.#recordResult(this.#meter.tick(now.packS), now);
    if (this.#schedule.cell === undefined) {
      this.#progressS = now.packS;
      if (this.#schedule.dueInS(now.unixS) === 0) this.#schedule.addSweep(now.unixS);
    }
    return [...recorded, ...this.#updateDemand(now.packS, true), this.#state(now)];
  }

  /** Starts on the next cell if it may, and tells the supervisor which relay is wanted. */
  #updateDemand(nowS: number, renew: boolean): readonly Envelope[] {
    const { cell } = this.#schedule;
    if (cell === undefined || this.#conditions.inhibitReason(nowS)) this.#meter.stop();
    else if (!this.#meter.isBusy) this.#meter.start(cell, nowS);
    const impedanceCell = this.#meter.wantedCell(nowS);
    if (impedanceCell === this.#demanded && !renew) return NOTHING;
    this.#demanded = impedanceCell;
    const message = { packId: this.#pack.id, stampS: nowS, relays: Relays.create({ impedanceCell }) };
    return [{ topic: "demand.impedance", message }];
  }

  #recordResult(measured: CellResult | undefined, { packS, unixS }: Instant): readonly Envelope[] {
    const temperatureC = measured && this.#conditions.temperatureOf(measured.cell);
    if (!measured || temperatureC === undefined) return NOTHING;
    const { cell } = measured;
    const health = at(this.#health.cells, cell);
    const levelBefore = health.level;
    const out: Envelope[] = [];
    if ("problem" in measured) health.problem = measured.problem;
    else {
      const { frequencyHz, spectrumHz } = this.#pack.impedance;
      const main = at(measured.measurements, 0);
      const resistanceOhm = this.#health.record(cell, main.resistanceOhm, temperatureC, unixS);
      const points = measured.measurements.map((point, step) => ({
        frequencyHz: spectrumHz[step - 1] ?? frequencyHz,
        resistanceOhm: point.resistanceOhm,
        reactanceOhm: point.reactanceOhm,
      }));
      health.detail = {
        uncertaintyOhm: (main.uncertaintyOhm * resistanceOhm) / main.resistanceOhm,
        spectrum: points.length > 1 ? points.sort((a, b) => b.frequencyHz - a.frequencyHz) : [],
      };
      const result = {
        cell,
        resistanceOhm,
        reactanceOhm: main.reactanceOhm,
        frequencyHz,
        temperatureC,
        ...health.detail,
      };
      out.push({
        topic: "impedance-result",
        message: { packId: this.#pack.id, unixS, baselineOhm: health.baselineOhm, ...result },
      });
    }
    this.#schedule.finish(health);
    this.#progressS = packS;
    this.#report = undefined;
    const isSaveDue =
      ++this.#unsaved >= SAVE_EVERY_RESULTS || this.#schedule.remaining === 0 || health.level !== levelBefore;
    return isSaveDue ? [...out, this.#save()] : out;
  }

  #handleRequest(request: Request, now: Instant): readonly Envelope[] {
    const { action, cell, baselineOhm } = request;
    if (action !== "start-sweep" && action !== "reset-baseline") return NOTHING;
    const inhibitReason = rejectionOf(request, this.#pack.cells.inSeries, now.packS);
    if (inhibitReason) return answer("impedance", request, inhibitReason, now);
    if (cell === undefined) this.#schedule.addSweep(now.unixS);
    else this.#schedule.addCell(cell);
    let reason = `${cell === undefined ? "every cell" : `cell ${cell}`} will be measured`;
    if (action === "reset-baseline") {
      for (const [index, health] of this.#health.cells.entries())
        if (index === (cell ?? index)) health.reset(baselineOhm);
      // A capture in progress may be of the cell that was taken out.
      if ((cell ?? this.#schedule.cell) === this.#schedule.cell) this.#meter.stop();
      this.#baselinesLost = false;
      this.#report = undefined;
      reason +=
        baselineOhm === undefined ? " to learn its baseline" : ` against a baseline of ${baselineOhm} Ω`;
    }
    return [this.#save(), ...answer("impedance", request, ["done", reason], now)];
  }

  #save(): Envelope {
    this.#unsaved = 0;
    const cells = this.#health.toSaved();
    const state: SavedState = {
      version: 1,
      cells,
      ...this.#schedule.toSaved(),
      baselinesLost: this.#baselinesLost,
    };
    return save(this.#pack, "impedance", state);
  }

  #state(now: Instant): Envelope {
    if (!this.#report || now.packS - this.#report.madeS > REPORT_MAX_AGE_S)
      this.#report = { ...this.#health.report(now), madeS: now.packS };
    const { cells, cellsToReplace } = this.#report;
    const activity = this.#activity(now);
    const findings: Finding[] = [...this.#report.findings];
    if (now.packS - this.#progressS > this.#schedule.intervalS)
      findings.push({ code: "sweep-overdue", detail: activity, index: undefined });
    if (this.#baselinesLost)
      findings.push({ code: "baselines-lost", detail: "the saved state cannot be read", index: undefined });
    const sweepCell = this.#schedule.cell;
    return {
      topic: "impedance",
      message: {
        packId: this.#pack.id,
        stampS: now.packS,
        cells,
        cellsToReplace,
        findings,
        sweepCell,
        activity,
      },
    };
  }

  #activity({ packS, unixS }: Instant): string {
    const { cell, remaining } = this.#schedule;
    if (cell === undefined) return `next sweep in ${(this.#schedule.dueInS(unixS) / 3600).toFixed(1)} h`;
    // The supervisor refuses for a moment between any two cells, so only a longer refusal is reported.
    const isHeldUp = packS - this.#progressS > 2 * this.tickS;
    const waitReason =
      this.#conditions.inhibitReason(packS) ?? (isHeldUp ? this.#conditions.refusal() : undefined);
    return waitReason
      ? `the sweep waits at cell ${cell}: ${waitReason}`
      : `sweep under way: measuring cell ${cell}, ${remaining} to go`;
  }
}

export const impedance: CoreDefinition = {
  name: "impedance",
  runsFor: (pack) => pack.impedance.enabled,
  create: (context) => new ImpedanceCore(context),
};
