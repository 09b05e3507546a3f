import type { Pack } from "@cellwarden/config";
import { cellsRecord, pointRecord } from "@cellwarden/history";
import {
  type CellState,
  HistoryRecord,
  knownLimitA,
  type Reading,
  type ThermalState,
  trusted,
} from "@cellwarden/proto";
import { monotonicS, type NatsBus, type StreamRecord } from "@cellwarden/runtime";
import { SecondMeter } from "./second-meter.ts";

const SNAPSHOT_PERIOD_S = 60;

const unixS = (): number => Date.now() / 1000;
const valuesOf = (readings: readonly Reading[] = []): number[] =>
  readings.map((reading) => trusted(reading) ?? Number.NaN);

/** Turns one pack's live state into a point each second and a snapshot of its cells each minute. */
export class PackHistory {
  readonly #pack: Pack;
  readonly #post: (record: StreamRecord) => void;
  readonly #meter: SecondMeter;

  #cells: { state: CellState; atS: number } | undefined;
  #thermal: { state: ThermalState; atS: number } | undefined;
  #snapshotDueS: number | undefined;

  constructor(pack: Pack, post: (record: StreamRecord) => void) {
    this.#pack = pack;
    this.#post = post;
    this.#meter = new SecondMeter((point) =>
      post(pointRecord(pack.id, "seconds", HistoryRecord.create({ point }))),
    );
  }

  /** Returns the functions that unsubscribe. */
  listen(bus: NatsBus): (() => void)[] {
    const { id } = this.#pack;
    const meter = this.#meter;
    return [
      bus.subscribe(id, "hv", (hv) => {
        meter.hearAt(unixS());
        meter.addReading("packVoltageV", hv.packVoltageV, hv.packVoltageRangeV);
        meter.addReading("currentA", hv.currentA, hv.currentRangeA);
        meter.addReading("cellMinV", hv.cellMinV);
        meter.addReading("cellMaxV", hv.cellMaxV);
        meter.addReading("insulationOhmPerV", hv.insulationOhmPerV);
      }),
      bus.subscribe(id, "thermal", (state) => {
        meter.hearAt(unixS());
        meter.addReading("temperatureMinC", state.minC);
        meter.addReading("temperatureMaxC", state.maxC);
        this.#thermal = { state, atS: monotonicS() };
      }),
      bus.subscribe(id, "soc", ({ socPercent }) => {
        meter.hearAt(unixS());
        meter.addReading("socPercent", socPercent);
      }),
      bus.subscribe(id, "supervisor", ({ limits }) => {
        meter.hearAt(unixS());
        meter.add("chargeLimitA", knownLimitA(limits.charge));
        meter.add("dischargeLimitA", knownLimitA(limits.discharge));
      }),
      bus.subscribe(id, "cells", (state) => {
        this.#cells = { state, atS: monotonicS() };
      }),
    ];
  }

  tick(): void {
    this.#meter.advanceTo(unixS());
    const nowS = monotonicS();
    if (nowS < (this.#snapshotDueS ?? nowS)) return;
    const { staleS, serviceLostS } = this.#pack.timing;
    const fresh = <State>(
      heard: { state: State; atS: number } | undefined,
      maxAgeS: number,
    ): State | undefined =>
      heard && nowS - heard.atS <= Math.max(maxAgeS, serviceLostS) ? heard.state : undefined;
    const thermal = fresh(this.#thermal, staleS.temperatures);
    const voltagesV = valuesOf(fresh(this.#cells, staleS.cells)?.voltagesV);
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
}
