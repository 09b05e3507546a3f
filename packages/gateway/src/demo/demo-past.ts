import { setTimeout as sleep } from "node:timers/promises";
import { type Pack, packInfo } from "@cellwarden/config";
import { pointRecord, recordOf, Store, streamOf } from "@cellwarden/history";
import { StringHealth } from "@cellwarden/impedance";
import { messageOf } from "@cellwarden/input";
import { savedLifetimeOf } from "@cellwarden/lifetime";
import {
  HistoryRecord,
  type ImpedanceResult,
  LifeTotals,
  LifetimeRecord,
  type UsageHour,
} from "@cellwarden/proto";
import {
  createLog,
  NatsBus,
  type Service,
  StateFiles,
  type StreamRecord,
  statePath,
} from "@cellwarden/runtime";
import { addThroughput, noThroughput } from "@cellwarden/view";
import { PastCells } from "./past-cells.ts";
import { pastHours, pastPoint, startsOf } from "./past-records.ts";
import { DAY_S, HOUR_S, PastUse } from "./past-use.ts";

const DAYS = 400;
/** Small enough that the live records never wait long behind one. */
const BATCH = 250;
const BATCH_WITHIN_MS = 60_000;

/** Gives a demo's pack 400 days of made-up past, marked as simulated. */
export class DemoPast {
  readonly #pack: Pack;
  readonly #use: PastUse;
  readonly #cells: PastCells;
  readonly #hours: readonly UsageHour[];
  readonly #sweeps: readonly ImpedanceResult[];

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#use = new PastUse(pack, Date.now() / 1000, DAYS);
    this.#cells = new PastCells(pack, this.#use);
    this.#hours = pastHours(pack, this.#use);
    this.#sweeps = this.#cells.sweeps();
  }

  /** What the services would have saved. They must not have started yet. */
  async saveState(dataDir: string): Promise<void> {
    const states = {
      lifetime: this.#lifetimeState(),
      ...(this.#sweeps.length > 0 && { impedance: this.#impedanceState() }),
    };
    const saving = Object.entries(states).map(([service, state]) => {
      const files = new StateFiles(statePath(dataDir, this.#pack.id, service), createLog("demo"));
      files.save(JSON.stringify(state));
      return files.close();
    });
    await Promise.all(saving);
  }

  /** Stores the history in the background. A stop waits for it, so that no later start finds half a past. */
  recorder(address: () => string): Service {
    const log = createLog("demo");
    let storing: Promise<void> | undefined;
    return {
      start: async () => {
        const bus = new NatsBus([address()], log);
        storing = this.#store(bus)
          .finally(() => bus.stop())
          .then(
            () => log.info(`${this.#pack.id}: ${DAYS} days of simulated history are stored`),
            (error) => log.warn(`${this.#pack.id}: the simulated history is not whole: ${messageOf(error)}`),
          );
      },
      stop: async () => storing,
    };
  }

  async #store(bus: NatsBus): Promise<void> {
    await bus.start();
    const store = new Store(bus);
    // The recorder makes the streams, and that of the saved state last.
    const endMs = performance.now() + BATCH_WITHIN_MS;
    while (
      !(await store.info(streamOf(this.#pack.id, "saved")).catch(() => undefined)) &&
      performance.now() < endMs
    )
      await sleep(100);
    const { client } = bus.storeConnection;
    let count = 0;
    for (const { subject, data } of this.#records()) {
      if (++count % BATCH === 0) await client.request(subject, data, { timeout: BATCH_WITHIN_MS });
      else client.publish(subject, data);
    }
    await client.flush();
  }

  /** Oldest first in each stream, and what the page opens on before the rest. */
  *#records(): Generator<StreamRecord> {
    const { id: packId } = this.#pack;
    const { startS, endS } = this.#use;
    for (const discharge of this.#cells.discharges())
      yield recordOf({
        topic: "usage",
        message: { packId, unixS: discharge.unixS, discharge },
      }) as StreamRecord;
    for (const hour of this.#hours.slice(0, -1))
      yield recordOf({ topic: "usage", message: { packId, unixS: hour.unixS, hour } }) as StreamRecord;
    for (const message of this.#sweeps)
      yield recordOf({ topic: "impedance-result", message }) as StreamRecord;
    // The recorder sums the minutes of the last day into hours itself.
    const minutesFromS = Math.floor((endS - DAY_S) / HOUR_S) * HOUR_S;
    for (const [kind, fromS, toS, stepS] of [
      ["hours", startS, minutesFromS, HOUR_S],
      ["minutes", minutesFromS, endS, 60],
    ] as const) {
      for (const unixS of startsOf(fromS, toS, stepS))
        yield pointRecord(
          packId,
          kind,
          HistoryRecord.create({ point: pastPoint(this.#pack, this.#use, unixS, stepS) }),
        );
    }
  }

  #lifetimeState(): object {
    const throughput = this.#hours.reduce(
      (total, hour) => addThroughput(total, hour.throughput),
      noThroughput(),
    );
    const totals = LifeTotals.create({
      sinceUnixS: this.#use.startS,
      throughput,
      equivalentCycles: throughput.chargeOutAh / this.#pack.cells.capacityAh,
      temperatureKnownS: throughput.countedS,
    });
    const firstUsed = new Date(this.#use.startS * 1000).toISOString().slice(0, 10);
    const record = LifetimeRecord.create({ pack: packInfo(this.#pack), totals, firstUsed, simulated: true });
    return { ...savedLifetimeOf(record), hour: this.#hours.at(-1) };
  }

  #impedanceState(): object {
    const health = new StringHealth(this.#pack);
    for (const { cell, resistanceOhm, unixS } of this.#sweeps) health.record(cell, resistanceOhm, 25, unixS);
    return { version: 1, cells: health.toSaved() };
  }
}
