import { HistoryReader, HistoryUnavailable } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import { WatchEventsResponse } from "@cellwarden/proto";
import type { Caller } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { Turns } from "../turns.ts";
import { readablePack } from "./readable-pack.ts";
import type { Router } from "./router.ts";

const MAX_WAITING_QUERIES = 256;
// A page is finished and encoded in one go, while a supervisor in the same process waits.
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
  const turns = new Turns(MAX_WAITING_QUERIES);

  const paged =
    <Query extends Paging, Page>(read: (query: Query) => Promise<Page>, maxSize = MAX_PAGE_SIZE) =>
    async ({ query }: { query: Query }, caller: Caller, remainingS: number): Promise<{ page: Page }> => {
      const packId = readablePack(gateway, caller, query.packId ?? "");
      const pageSize = Math.min(query.pageSize || maxSize, maxSize);
      return {
        page: await turns.take(() => read({ ...query, packId, pageSize }), remainingS).catch(explain),
      };
    };
  router.unary("GetHistory", paged(history.points.bind(history)));
  router.unary("GetCellHistory", paged(history.cells.bind(history), MAX_SNAPSHOTS));
  router.unary("GetImpedanceHistory", paged(history.impedance.bind(history)));
  router.unary("ListEvents", paged(history.events.bind(history)));

  router.stream("WatchEvents", async (request, caller, outlet) => {
    const packId = readablePack(gateway, caller, request.packId, outlet);
    try {
      let { cursor } = request;
      if (cursor === "") {
        const newest = await turns.take(() => history.events({ packId, newestFirst: true, pageSize: 1 }));
        cursor = newest.endCursor;
        outlet.send(WatchEventsResponse.encode({ cursor, afterLoss: false }));
      }
      for await (const stored of history.follow(packId, cursor, outlet.ended)) {
        await outlet.sendInTurn(WatchEventsResponse.encode(stored));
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
