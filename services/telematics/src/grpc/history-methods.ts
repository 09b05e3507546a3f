import { HistoryReader, HistoryUnavailable } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import {
  type CellHistoryQuery,
  type EventQuery,
  type HistoryQuery,
  type ImpedanceQuery,
  WatchEventsResponse,
} from "@cellwarden/proto";
import type { Caller } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { JobQueue } from "../job-queue.ts";
import { readablePack } from "./readable-pack.ts";
import type { Router } from "./router.ts";

const MAX_WAITING_QUERIES = 256;
// Encoding a page blocks the event loop, which other services share.
const MAX_PAGE_SIZE = 1000;
const MAX_SNAPSHOTS = 200;

interface Paging {
  readonly packId?: string;
  readonly pageSize?: number;
}

export function addHistoryMethods(router: Router, gateway: GatewayParts): void {
  const { bus, settings } = gateway.context;
  const { domain } = settings.nats;
  const history = new HistoryReader(bus, { domain });
  // A page can take tens of megabytes while it is made, so only one is made at a time.
  const queue = new JobQueue(MAX_WAITING_QUERIES);

  const paged =
    <Query extends Paging, Page>(
      read: (reader: HistoryReader, query: Query) => Promise<Page>,
      maxSize = MAX_PAGE_SIZE,
    ) =>
    async (
      { query }: { query: Query },
      caller: Caller,
      remainingS: number,
      gone: AbortSignal,
    ): Promise<{ page: Page }> => {
      const packId = readablePack(gateway, caller, query.packId ?? "");
      const pageSize = Math.min(query.pageSize || maxSize, maxSize);
      const reader = new HistoryReader(bus, { domain, signal: gone });
      return {
        page: await queue.run(() => read(reader, { ...query, packId, pageSize }), remainingS).catch(explain),
      };
    };
  router.unary(
    "GetHistory",
    paged((reader, query: HistoryQuery) => reader.points(query)),
  );
  router.unary(
    "GetCellHistory",
    paged((reader, query: CellHistoryQuery) => reader.cells(query), MAX_SNAPSHOTS),
  );
  router.unary(
    "GetImpedanceHistory",
    paged((reader, query: ImpedanceQuery) => reader.impedance(query)),
  );
  router.unary(
    "ListEvents",
    paged((reader, query: EventQuery) => reader.events(query)),
  );

  router.stream("WatchEvents", async (request, caller, writer) => {
    const packId = readablePack(gateway, caller, request.packId, writer);
    try {
      let { cursor } = request;
      if (cursor === "") {
        const newest = await queue.run(() => history.events({ packId, newestFirst: true, pageSize: 1 }));
        cursor = newest.endCursor;
        writer.send(WatchEventsResponse.encode({ cursor, afterLoss: false }));
      }
      for await (const stored of history.follow(packId, cursor, writer.ended)) {
        await writer.sendAndDrain(WatchEventsResponse.encode(stored));
      }
    } catch (error) {
      explain(error);
    }
  });
}

function explain(error: unknown): never {
  if (error instanceof InputError) throw new CallError("invalid", error.message);
  if (error instanceof HistoryUnavailable) throw new CallError("unavailable", error.message);
  throw error;
}
