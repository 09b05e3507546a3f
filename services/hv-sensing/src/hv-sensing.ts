import type { Conversion } from "@cellwarden/battery/hv";
import { ReplyReader } from "@cellwarden/can/isotp";
import { promises, type Quantity, QuantityReader } from "@cellwarden/can/profile";
import { hvDesign, isNative, isPolled, type Pack } from "@cellwarden/config";
import { aged, type Envelope, faulty, Relays, type Topic, trusted, UNKNOWN } from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { CellCount } from "./cell-count.ts";
import { CellVoltages } from "./cell-voltages.ts";
import { Channel } from "./channel.ts";
import { CrossCheck } from "./cross-check.ts";
import { insulationPerVolt, lostInsulation, voltageFromCells } from "./foreign-pack.ts";
import { InsulationMonitor, NO_INSULATION } from "./insulation-monitor.ts";
import { Plausibility } from "./plausibility.ts";
import { type HvSample, RawFrontEnd } from "./raw-front-end.ts";

const CHANNELS = [
  "packVoltageV",
  "linkVoltageV",
  "currentA",
  "cellMinV",
  "cellMaxV",
  "reportedSocPercent",
  "reportedSohPercent",
  "insulationOhm",
] as const satisfies Quantity[];
const WANTED = [...CHANNELS, "cellVoltageV"] as const;

// The supervisor gets the extremes at once; single cells are for estimators and people.
const CELLS_PERIOD_S = 0.5;
// Another maker's BMS may report its charge, health and insulation only now and then.
const REPORTED_STALE_S = 30;

class HvSensing implements Core {
  readonly subscriptions: readonly Topic[] = ["frames.hv-sensing"];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #sendsVoltage: boolean;
  readonly #reader: QuantityReader;
  readonly #replies: ReplyReader | undefined;
  readonly #cells: CellVoltages;
  readonly #cellCount: CellCount;
  readonly #frontEnd: RawFrontEnd | undefined;
  readonly #insulation: InsulationMonitor | undefined;
  readonly #plausibility: Plausibility | undefined;
  readonly #crossCheck: CrossCheck | undefined;
  readonly #givesInsulation: boolean;
  readonly #startedS: number;
  readonly #channels = Object.fromEntries(CHANNELS.map((name) => [name, new Channel()])) as Record<
    (typeof CHANNELS)[number],
    Channel
  >;
  #frameS = 0;
  #hasNewSamples = false;
  #chargeAh = 0;
  #currentAtScan = UNKNOWN;
  #publishedS = Number.NEGATIVE_INFINITY;
  #cellsPublishedS = Number.NEGATIVE_INFINITY;

  constructor(pack: Pack, startedS: number) {
    this.tickS = 2 * pack.timing.commandS;
    this.#pack = pack;
    this.#sendsVoltage = promises(pack.profile, "packVoltageV") || isPolled(pack, "packVoltageV");
    this.#reader = new QuantityReader(pack.profile, WANTED);
    this.#replies = pack.profile.diagnostics && new ReplyReader(pack.profile.diagnostics, WANTED);
    this.#cells = new CellVoltages(pack);
    this.#cellCount = new CellCount(pack);
    const design = hvDesign(pack);
    this.#frontEnd = design && new RawFrontEnd(pack, design);
    const maySwitch = pack.mode === "control";
    this.#insulation =
      design && maySwitch && pack.hv.insulation.enabled ? new InsulationMonitor(pack, design) : undefined;
    // Another maker's BMS reads its cells at times of its own, and checks them itself.
    this.#plausibility = isNative(pack, "cells") ? new Plausibility(pack) : undefined;
    const checking = pack.devices.filter(({ checks }) => checks.length > 0);
    this.#crossCheck = checking.length > 0 ? new CrossCheck(pack, checking) : undefined;
    this.#givesInsulation = !this.#insulation && promises(pack.profile, "insulationOhm");
    this.#startedS = startedS;
  }

  receive(envelope: Envelope, { packS }: Instant): readonly Envelope[] {
    if (envelope.topic !== "frames.hv-sensing") return NOTHING;
    const wanted = this.#insulation?.wanted;
    for (const frame of envelope.message.frames) {
      this.#frameS = frame.timeS;
      this.#crossCheck?.read(frame);
      const sample = this.#frontEnd?.read(frame);
      if (sample) this.#takeRaw(sample);
      else if (!this.#replies?.read(frame, this.#takePolled)) this.#reader.read(frame, this.#take);
    }
    if (wanted !== this.#insulation?.wanted) return [this.#state(packS), ...this.#demand(packS)];
    return this.#hasNewSamples ? [this.#state(packS)] : NOTHING;
  }

  tick({ packS }: Instant): readonly Envelope[] {
    const due = packS - this.#publishedS >= this.tickS / 2 ? [this.#state(packS)] : [];
    if (packS - this.#cellsPublishedS < CELLS_PERIOD_S - this.tickS / 2) return due;
    this.#cellsPublishedS = packS;
    const { id: packId, timing } = this.#pack;
    const voltagesV = this.#cells.readings(packS);
    const currentA = aged(this.#currentAtScan, packS, timing.staleS.cells);
    return [
      ...due,
      ...this.#demand(packS),
      { topic: "cells", message: { packId, stampS: packS, voltagesV, currentA } },
    ];
  }

  #demand(stampS: number): readonly Envelope[] {
    const pole = this.#insulation?.wanted;
    if (!pole) return NOTHING;
    const relays = Relays.create({
      insulationPositive: pole === "positive",
      insulationNegative: pole === "negative",
    });
    return [{ topic: "demand.hv-sensing", message: { packId: this.#pack.id, stampS, relays } }];
  }

  #takeRaw(sample: HvSample): void {
    const { pack, link, legs } = sample;
    const record = (channel: Channel, { voltageV, boundV }: Conversion, isValid: boolean): void => {
      if (isValid) channel.sample(voltageV, this.#frameS, boundV);
      else channel.reading = faulty(this.#frameS);
    };
    const isPackValid = !pack.saturated && !this.#plausibility?.isPackVoltageWrong;
    record(this.#channels.packVoltageV, pack, isPackValid);
    record(this.#channels.linkVoltageV, link, !link.saturated);
    if (isPackValid) this.#crossCheck?.addSample("packVoltageV", pack.voltageV);
    if (!link.saturated) this.#crossCheck?.addSample("linkVoltageV", link.voltageV);
    if (!pack.saturated) this.#plausibility?.addPackSample(pack.voltageV, pack.boundV, legs);
    this.#insulation?.update(sample, this.#frameS, isPackValid);
    this.#hasNewSamples = true;
  }

  // A not-available code is ignored and the last sample ages, so a single such code trips nothing.
  readonly #take = (quantity: Quantity, value: number | undefined, index: number): void => {
    if (quantity === "cellVoltageV") {
      if (value === undefined) this.#cells.miss(index, this.#frameS);
      else this.#cells.set(index, value, this.#frameS);
      if (index !== this.#pack.cells.inSeries - 1) return;
      this.#endScan();
    } else {
      if (value === undefined) return;
      this.#crossCheck?.addSample(quantity, value);
      if (quantity === "packVoltageV") this.#plausibility?.addPackSample(value);
      if (quantity === "currentA") this.#takeCurrent(value);
      this.#channels[quantity as (typeof CHANNELS)[number]].sample(value, this.#frameS);
    }
    this.#hasNewSamples = true;
  };

  readonly #takePolled = (quantity: Quantity, value: number | undefined, index: number): void => {
    this.#take(quantity, value, index);
    // Cells that come this seldom go out with the next tick.
    this.#cellsPublishedS = Number.NEGATIVE_INFINITY;
  };

  #endScan(): void {
    this.#currentAtScan = this.#channels.currentA.reading;
    const summary = this.#plausibility && this.#cells.summary();
    // After a lost frame, some cells are from the scan before, and their sum matches nothing.
    if (summary && this.#frameS - summary.oldestS <= this.#pack.timing.periodS.cells)
      this.#plausibility?.endScan(this.#cells, summary, this.#frameS);
  }

  #takeCurrent(currentA: number): void {
    this.#plausibility?.addCurrentSample(currentA);
    const { value: previousA, stampS } = this.#channels.currentA.reading;
    const gapS = this.#frameS - stampS;
    if (previousA === undefined || gapS > this.#pack.timing.staleS.fast) return;
    this.#chargeAh += (((previousA + currentA) / 2) * gapS) / 3600;
  }

  #state(nowS: number): Envelope {
    this.#hasNewSamples = false;
    this.#publishedS = nowS;
    const { staleS } = this.#pack.timing;
    const {
      packVoltageV,
      linkVoltageV,
      currentA,
      cellMinV,
      cellMaxV,
      reportedSocPercent,
      reportedSohPercent,
    } = this.#channels;
    const reportedMin = aged(cellMinV.reading, nowS, staleS.cells);
    const reportedMax = aged(cellMaxV.reading, nowS, staleS.cells);
    const summary = this.#cells.summaryAt(nowS);
    // Another maker's own extremes cover the cells that we cannot read.
    const isReported = trusted(reportedMin) !== undefined && trusted(reportedMax) !== undefined;
    const cells = isReported && summary?.unreadable.length ? undefined : summary;
    const min = cells ? aged(cells.min, nowS, staleS.cells) : reportedMin;
    const max = cells ? aged(cells.max, nowS, staleS.cells) : reportedMax;
    if (!this.#sendsVoltage) {
      const { value, stampS, bound } = voltageFromCells(min, max, cells?.sumV, this.#pack.cells.inSeries);
      if (value !== undefined) packVoltageV.sample(value, stampS, bound);
    }
    const packV = aged(packVoltageV.reading, nowS, staleS.fast);
    const reportedOhm = aged(this.#channels.insulationOhm.reading, nowS, REPORTED_STALE_S);
    this.#cellCount.update(nowS, summary?.sent, trusted(packV), trusted(min), trusted(max));
    const insulation = this.#insulation?.readings(nowS) ?? NO_INSULATION;
    const { mismatch } = this.#reader;
    const findings = [
      ...(this.#frontEnd?.findings ?? []),
      ...(this.#plausibility?.findings ?? []),
      this.#cellCount.finding,
      mismatch === undefined ? undefined : { code: "profile-mismatch", detail: mismatch, index: undefined },
      this.#givesInsulation
        ? lostInsulation(reportedOhm, this.#startedS, nowS)
        : this.#insulation?.finding(nowS),
      ...(this.#crossCheck?.findings(nowS) ?? []),
    ];
    return {
      topic: "hv",
      message: {
        packId: this.#pack.id,
        stampS: nowS,
        packVoltageV: packV,
        linkVoltageV: aged(linkVoltageV.reading, nowS, staleS.fast),
        currentA: aged(currentA.reading, nowS, staleS.fast),
        cellMinV: min,
        cellMaxV: max,
        cellMinIndex: cells?.minIndex,
        cellMaxIndex: cells?.maxIndex,
        cellCoverage: cells && aged(cells.coverage, nowS, staleS.cells),
        unreadableCells: cells?.unreadable ?? [],
        reportedSocPercent: aged(reportedSocPercent.reading, nowS, REPORTED_STALE_S),
        reportedSohPercent: aged(reportedSohPercent.reading, nowS, REPORTED_STALE_S),
        insulationPositiveOhm: insulation.insulationPositiveOhm,
        insulationNegativeOhm: insulation.insulationNegativeOhm,
        insulationOhmPerV: this.#insulation
          ? insulation.insulationOhmPerV
          : insulationPerVolt(reportedOhm, trusted(packV)),
        chargeAh: this.#chargeAh,
        packVoltageRangeV: packVoltageV.takeRange(),
        currentRangeA: currentA.takeRange(),
        reportedSocRangePercent: reportedSocPercent.takeRange(),
        findings: findings.filter((finding) => finding !== undefined),
      },
    };
  }
}

export const hvSensing: CoreDefinition = {
  name: "hv-sensing",
  runsFor: () => true,
  create: ({ pack, startedAt }) => new HvSensing(pack, startedAt.packS),
};
