import { HistoryReader, HistoryUnavailable } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import { WatchEventsResponse } from "@cellwarden/proto";
import type { Caller } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { JobQueue } from "../job-queue.ts";
import { readablePack } from "./readable-pack.ts";
import type { Router } from "./router.ts";

const MAX_WAITING_QUERIES = 256;
// Encoding a page blocks the event loop, which a supervisor may share.
const MAX_PAGE_SIZE = 1000;
const MAX_SNAPSHOTS = 200;

interface Paging {
  readonly packId?: string;
  readonly pageSize?: number;
}

export function addHistoryMethods(router: Router, gateway: GatewayParts): void {
  const { bus, settings } = gateway.context;
  const history = new HistoryReader(bus, { domain: settings.nats.domain });
  // A page can take tens of megabytes while it is made, so only one is made at a time.
  const queue = new JobQueue(MAX_WAITING_QUERIES);

  const paged =
    <Query extends Paging, Page>(read: (query: Query) => Promise<Page>, maxSize = MAX_PAGE_SIZE) =>
    async ({ query }: { query: Query }, caller: Caller, remainingS: number): Promise<{ page: Page }> => {
      const packId = readablePack(gateway, caller, query.packId ?? "");
      const pageSize = Math.min(query.pageSize || maxSize, maxSize);
      return {
        page: await queue.run(() => read({ ...query, packId, pageSize }), remainingS).catch(explain),
      };
    };
  router.unary("GetHistory", paged(history.points.bind(history)));
  router.unary("GetCellHistory", paged(history.cells.bind(history), MAX_SNAPSHOTS));
  router.unary("GetImpedanceHistory", paged(history.impedance.bind(history)));
  router.unary("ListEvents", paged(history.events.bind(history)));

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
