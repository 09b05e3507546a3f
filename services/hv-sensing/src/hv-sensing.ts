import { type Quantity, QuantityReader } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";
import { aged, type Envelope, type Topic, UNKNOWN } from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { CellBank } from "./cell-bank.ts";
import { Channel } from "./channel.ts";

const CHANNELS = [
  "packVoltageV",
  "linkVoltageV",
  "currentA",
  "cellMinV",
  "cellMaxV",
  "reportedSocPercent",
  "reportedSohPercent",
] as const satisfies Quantity[];

// The supervisor gets the extremes at once; single cells are for estimators and people.
const CELLS_PERIOD_S = 0.5;
// Another maker's BMS may report its charge and health only now and then.
const REPORTED_STALE_S = 30;

class HvSensing implements Core {
  readonly subscriptions: readonly Topic[] = ["frames.hv-sensing"];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #reader: QuantityReader;
  readonly #cells: CellBank;
  readonly #channels = Object.fromEntries(CHANNELS.map((name) => [name, new Channel()])) as Record<
    (typeof CHANNELS)[number],
    Channel
  >;
  #frameS = 0;
  #hasNews = false;
  #chargeAh = 0;
  #currentAtScan = UNKNOWN;
  #publishedS = Number.NEGATIVE_INFINITY;
  #cellsPublishedS = Number.NEGATIVE_INFINITY;

  constructor(pack: Pack) {
    this.tickS = 2 * pack.timing.commandS;
    this.#pack = pack;
    this.#reader = new QuantityReader(pack.profile, [...CHANNELS, "cellVoltageV"]);
    this.#cells = new CellBank(pack.cells.inSeries);
  }

  receive(envelope: Envelope, { packS }: Instant): readonly Envelope[] {
    if (envelope.topic !== "frames.hv-sensing") return NOTHING;
    for (const frame of envelope.message.frames) {
      this.#frameS = frame.timeS;
      this.#reader.read(frame, this.#take);
    }
    return this.#hasNews ? [this.#state(packS)] : NOTHING;
  }

  tick({ packS }: Instant): readonly Envelope[] {
    const due = packS - this.#publishedS >= this.tickS / 2 ? [this.#state(packS)] : [];
    if (packS - this.#cellsPublishedS < CELLS_PERIOD_S - this.tickS / 2) return due;
    this.#cellsPublishedS = packS;
    const { id: packId, timing } = this.#pack;
    const voltagesV = this.#cells.heard ? this.#cells.readings(packS, timing.staleS.cells) : [];
    const currentA = aged(this.#currentAtScan, packS, timing.staleS.cells);
    return [...due, { topic: "cells", message: { packId, stampS: packS, voltagesV, currentA } }];
  }

  // A not-available code is no sample: the last one ages, so a single code trips nothing.
  readonly #take = (quantity: Quantity, value: number | undefined, index: number): void => {
    if (value === undefined) return;
    if (quantity === "cellVoltageV") {
      this.#cells.set(index, value, this.#frameS);
      if (index !== this.#pack.cells.inSeries - 1) return;
      this.#currentAtScan = this.#channels.currentA.reading;
    } else {
      if (quantity === "currentA") this.#integrate(value);
      this.#channels[quantity as (typeof CHANNELS)[number]].sample(value, this.#frameS);
    }
    this.#hasNews = true;
  };

  #integrate(currentA: number): void {
    const { value: previousA, stampS } = this.#channels.currentA.reading;
    const gapS = this.#frameS - stampS;
    if (previousA === undefined || gapS > this.#pack.timing.staleS.fast) return;
    this.#chargeAh += (((previousA + currentA) / 2) * gapS) / 3600;
  }

  #state(nowS: number): Envelope {
    this.#hasNews = false;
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
    const cells = this.#cells.extremes();
    const hasCells = cells.minIndex !== undefined;
    return {
      topic: "hv",
      message: {
        packId: this.#pack.id,
        stampS: nowS,
        packVoltageV: aged(packVoltageV.reading, nowS, staleS.fast),
        linkVoltageV: aged(linkVoltageV.reading, nowS, staleS.fast),
        currentA: aged(currentA.reading, nowS, staleS.fast),
        cellMinV: aged(hasCells ? cells.min : cellMinV.reading, nowS, staleS.cells),
        cellMaxV: aged(hasCells ? cells.max : cellMaxV.reading, nowS, staleS.cells),
        cellMinIndex: cells.minIndex,
        cellMaxIndex: cells.maxIndex,
        reportedSocPercent: aged(reportedSocPercent.reading, nowS, REPORTED_STALE_S),
        reportedSohPercent: aged(reportedSohPercent.reading, nowS, REPORTED_STALE_S),
        insulationPositiveOhm: UNKNOWN,
        insulationNegativeOhm: UNKNOWN,
        insulationOhmPerV: UNKNOWN,
        chargeAh: this.#chargeAh,
        packVoltageRangeV: packVoltageV.takeRange(),
        currentRangeA: currentA.takeRange(),
        reportedSocRangePercent: reportedSocPercent.takeRange(),
        findings: [],
      },
    };
  }
}

export const hvSensing: CoreDefinition = {
  name: "hv-sensing",
  runsFor: () => true,
  create: ({ pack }) => new HvSensing(pack),
};
