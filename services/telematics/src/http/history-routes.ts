import { HistoryReader, pagesOf } from "@cellwarden/history";
import type { ImpedanceQuery, ImpedanceResult } from "@cellwarden/proto";
import { z } from "zod";
import { choosePack } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { checked, type Routes } from "./exchange.ts";

const DAY_S = 86_400;
const MAX_QUERIES = 8;
const CHART_POINTS = 600;
const LATEST_EVENTS = 40;
// Most strings are swept daily, so the older records seldom have to be read.
const LOOK_BACK_DAYS = [2, 10, 45];

const unixS = z.coerce.number().min(0).max(1e11).default(0);
const querySchema = z.object({
  pack: z.string().default(""),
  from: unixS,
  to: unixS,
  cell: z.coerce.number().int().min(0).max(9999).optional(),
});

type Query = Pick<ImpedanceQuery, "packId" | "fromUnixS" | "toUnixS" | "cell">;

export function historyRoutes({ context, view, access }: GatewayParts): Routes {
  let running = 0;

  function route(answer: (reader: HistoryReader, query: Query) => Promise<unknown>): Routes[string] {
    return async (exchange) => {
      const identity = access.identify(exchange.caller);
      const { pack, from, to, cell } = checked(querySchema, Object.fromEntries(exchange.query));
      const packId = choosePack(view.packs(), identity, "read", pack);
      if (running >= MAX_QUERIES) throw new CallError("too-many", "the history is busy; try again");
      const gone = new AbortController();
      exchange.response.once("close", () => gone.abort());
      const reader = new HistoryReader(context.bus, { signal: gone.signal });
      running++;
      return answer(reader, { packId, fromUnixS: from, toUnixS: to, cell }).finally(() => running--);
    };
  }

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
    "GET /api/history": route((reader, query) => reader.points({ ...query, pageSize: CHART_POINTS })),
    "GET /api/events": route((reader, { packId }) =>
      reader.events({ packId, newestFirst: true, pageSize: LATEST_EVENTS }),
    ),
    "GET /api/resistances": route(resistances),
    "GET /api/trend": route(trend),
  };
}
