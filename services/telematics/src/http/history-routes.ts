import { type HistoryReader, pagesOf } from "@cellwarden/history";
import { EventKind, type EventPage, type ImpedanceResult } from "@cellwarden/proto";
import { z } from "zod";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { checked, type Routes } from "./exchange.ts";
import type { HistoryAccess, HistoryGate, Query } from "./history-gate.ts";

const DAY_S = 86_400;
const CHART_POINTS = 600;
const LATEST_EVENTS = 40;
// Most strings are swept daily, so the older records seldom have to be read.
const LOOK_BACK_DAYS = [2, 10, 45];

const searchSchema = z.object({
  search: z.string().default(""),
  page: z.string().default(""),
  kinds: z.array(z.enum(Object.keys(EventKind) as EventKind[])),
});

function events(query: Query, { reader, exchange }: HistoryAccess): Promise<EventPage> {
  const given = { ...Object.fromEntries(exchange.query), kinds: exchange.query.getAll("kind") };
  const { search, kinds, page: pageToken } = checked(searchSchema, given);
  return reader.events({ ...query, search, kinds, pageToken, newestFirst: true, pageSize: LATEST_EVENTS });
}

export function historyRoutes({ view }: GatewayParts, gate: HistoryGate): Routes {
  /** The last result for each key, in order of time. */
  async function lastResults(
    reader: HistoryReader,
    query: Query,
    keyOf: (result: ImpedanceResult) => number,
  ): Promise<ImpedanceResult[]> {
    const last = new Map<number, ImpedanceResult>();
    for await (const page of pagesOf((pageToken) =>
      reader.impedance({ ...query, pageSize: 10_000, pageToken }),
    )) {
      for (const result of page.results) last.set(keyOf(result), result);
    }
    return [...last.values()].sort((a, b) => a.unixS - b.unixS);
  }

  /** Each cell's last measurement before the end of the range. */
  async function resistances(
    reader: HistoryReader,
    { packId, toUnixS: given }: Query,
  ): Promise<ImpedanceResult[]> {
    const toUnixS = given || Date.now() / 1000;
    let results: ImpedanceResult[] = [];
    for (const days of LOOK_BACK_DAYS) {
      results = await lastResults(
        reader,
        { packId, fromUnixS: toUnixS - days * DAY_S, toUnixS },
        ({ cell }) => cell,
      );
      if (results.length === view.state(packId)?.pack.cellsInSeries) break;
    }
    return results;
  }

  /** One cell's measurements, thinned to what a chart can show. */
  async function trend(reader: HistoryReader, query: Query): Promise<ImpedanceResult[]> {
    if (query.cell === undefined) throw new CallError("invalid", "name a cell");
    const results = await lastResults(reader, query, (result) => result.unixS);
    const stride = Math.ceil(results.length / (2 * CHART_POINTS));
    return results.filter((_, at) => (results.length - 1 - at) % stride === 0);
  }

  return {
    "GET /api/history": gate.route((query, { reader }) =>
      reader.points({ ...query, pageSize: CHART_POINTS }),
    ),
    "GET /api/events": gate.route(events),
    "GET /api/resistances": gate.route((query, { reader }) => resistances(reader, query)),
    "GET /api/trend": gate.route((query, { reader }) => trend(reader, query)),
  };
}
