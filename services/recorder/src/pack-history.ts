import { type Pack, packInfo } from "@cellwarden/config";
import { cellsRecord, pointRecord } from "@cellwarden/history";
import { HistoryRecord, type Reading, trusted } from "@cellwarden/proto";
import { monotonicS, type NatsBus, type StreamRecord } from "@cellwarden/runtime";
import { LatestMessages, livePart, partsOf, quantitiesIn, type StatePart, sampleOf } from "@cellwarden/view";
import { SecondMeter } from "./second-meter.ts";

const SNAPSHOT_PERIOD_S = 60;
const SNAPSHOT_PARTS: readonly StatePart[] = ["cells", "thermal"];
const RECORDED = quantitiesIn("history");
const METERED_PARTS = partsOf(RECORDED);

const unixS = (): number => Date.now() / 1000;
const valuesOf = (readings: readonly Reading[] = []): number[] =>
  readings.map((reading) => trusted(reading) ?? Number.NaN);

/** Turns one pack's live state into a point each second and a snapshot of its cells each minute. */
export class PackHistory {
  readonly #pack: Pack;
  readonly #post: (record: StreamRecord) => void;
  readonly #meter: SecondMeter;
  readonly #messages: LatestMessages;
  #snapshotDueS: number | undefined;

  constructor(pack: Pack, post: (record: StreamRecord) => void) {
    this.#pack = pack;
    this.#post = post;
    this.#messages = new LatestMessages(packInfo(pack), pack.timing.serviceLostS);
    this.#meter = new SecondMeter((point) =>
      post(pointRecord(pack.id, "seconds", HistoryRecord.create({ point }))),
    );
  }

  /** Returns the functions that unsubscribe. */
  listen(bus: NatsBus): (() => void)[] {
    return [...new Set([...METERED_PARTS, ...SNAPSHOT_PARTS])].map((part) =>
      bus.subscribe(this.#pack.id, part, (message) => {
        this.#messages.hear(part, message, monotonicS());
        if (METERED_PARTS.includes(part)) this.#sample(part);
      }),
    );
  }

  tick(): void {
    this.#meter.advanceTo(unixS());
    const nowS = monotonicS();
    if (nowS < (this.#snapshotDueS ?? nowS)) return;
    const { staleS } = this.#pack.timing;
    const state = this.#messages.stateAt(nowS, unixS());
    const thermal = livePart(state, "thermal");
    const voltagesV = valuesOf(livePart(state, "cells")?.voltagesV);
    const temperaturesC = valuesOf(thermal?.temperaturesC);
    if ([...voltagesV, ...temperaturesC].every(Number.isNaN)) return;
    // The first snapshot waits until the slowest sensors have been read.
    const isFirst = this.#snapshotDueS === undefined;
    this.#snapshotDueS = nowS + (isFirst ? staleS.temperatures : SNAPSHOT_PERIOD_S);
    const snapshot = { unixS: unixS(), voltagesV, temperaturesC, sensorCells: thermal?.sensorCells ?? [] };
    if (!isFirst) this.#post(cellsRecord(this.#pack.id, snapshot));
  }

  close(): void {
    this.#meter.close();
  }

  #sample(part: StatePart): void {
    const state = this.#messages.stateAt(monotonicS(), unixS());
    this.#meter.hearAt(state.unixS);
    for (const quantity of RECORDED) {
      const sample = sampleOf(quantity, state, part);
      if (sample) this.#meter.add(quantity.name, sample);
    }
  }
}
