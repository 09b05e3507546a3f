import { InputError } from "@cellwarden/input";
import {
  type CellHistoryPage,
  CellHistoryQuery,
  CellSnapshot,
  type EventPage,
  EventQuery,
  type HistoryPage,
  HistoryQuery,
  type ImpedancePage,
  ImpedanceQuery,
  ImpedanceResult,
  type StoredEvent,
  Usage,
  type UsagePage,
  UsageQuery,
} from "@cellwarden/proto";
import type { NatsBus } from "@cellwarden/runtime";
import { EventLog } from "./event-log.ts";
import { checkQuery, tidy } from "./query.ts";
import { readDated } from "./read-dated.ts";
import { readPoints } from "./read-points.ts";
import { Store, type StoreOptions } from "./store.ts";

const MAX_SMALL_RECORDS = 10_000;

/**
 * Reads what has been recorded of any pack; history.proto describes the queries. It needs no recorder to
 * be running. A bad query throws `InputError`, and an outage of JetStream `HistoryUnavailable`.
 */
export class HistoryReader {
  readonly #store: Store;
  readonly #events: EventLog;

  constructor(bus: NatsBus, options: StoreOptions = {}) {
    this.#store = new Store(bus, options);
    this.#events = new EventLog(this.#store);
  }

  points(query: Partial<HistoryQuery>): Promise<HistoryPage> {
    return readPoints(this.#store, HistoryQuery.create(query));
  }

  async cells(query: Partial<CellHistoryQuery>): Promise<CellHistoryPage> {
    const checked = checkQuery(CellHistoryQuery.create(query));
    const { records, nextPageToken } = await readDated(this.#store, checked, "cells", CellSnapshot);
    const snapshots = records.map((snapshot) => ({
      ...snapshot,
      voltagesV: snapshot.voltagesV.map(tidy),
      temperaturesC: snapshot.temperaturesC.map(tidy),
    }));
    return { snapshots, nextPageToken };
  }

  async impedance(query: Partial<ImpedanceQuery>): Promise<ImpedancePage> {
    const checked = checkQuery(ImpedanceQuery.create(query), MAX_SMALL_RECORDS);
    const { cell = "*" } = query;
    if (cell !== "*" && !(Number.isInteger(cell) && cell >= 0)) throw new InputError("cells count from 0");
    const { records, nextPageToken } = await readDated(
      this.#store,
      checked,
      "impedance",
      ImpedanceResult,
      cell,
    );
    return { results: records, nextPageToken };
  }

  async usage(query: Partial<UsageQuery>): Promise<UsagePage> {
    const checked = checkQuery(UsageQuery.create(query), MAX_SMALL_RECORDS);
    return readDated(this.#store, checked, "usage", Usage, query.onlyDischarges ? "discharge" : "*");
  }

  events(query: Partial<EventQuery>): Promise<EventPage> {
    return this.#events.page(EventQuery.create(query));
  }

  /**
   * Every event after `cursor`, then each new one within 0.2 s, until `signal` aborts. An empty cursor starts
   * from now, and `OLDEST` from the start. Once it has begun, it waits out an outage. It reads only as fast
   * as it is asked to, and an event says when others before it were lost.
   */
  follow(packId: string, cursor: string, signal: AbortSignal): AsyncGenerator<StoredEvent> {
    return this.#events.follow(packId, cursor, signal);
  }
}

/** Asks for one page after another. */
export async function* pagesOf<Page extends { readonly nextPageToken: string }>(
  read: (pageToken: string) => Promise<Page>,
): AsyncGenerator<Page> {
  let pageToken = "";
  do {
    const page = await read(pageToken);
    yield page;
    pageToken = page.nextPageToken;
  } while (pageToken !== "");
}
