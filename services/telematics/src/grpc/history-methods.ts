import { HistoryReader, HistoryUnavailable, Store } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import {
  type CellHistoryQuery,
  DownloadBlackBoxResponse,
  type EventQuery,
  type HistoryQuery,
  type ImpedanceQuery,
  type UsageQuery,
  WatchEventsResponse,
} from "@cellwarden/proto";
import type { Caller } from "../access/index.ts";
import { blackBoxSummaries, downloadBlackBox } from "../black-boxes.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { JobQueue } from "../job-queue.ts";
import { readablePack } from "./readable-pack.ts";
import type { Router } from "./router.ts";

const MAX_WAITING_QUERIES = 256;
// Encoding a page blocks the event loop, which other services share.
const MAX_PAGE_SIZE = 1000;
const MAX_SNAPSHOTS = 200;
const MAX_DOWNLOADS = 4;
const LINES_PER_MESSAGE = 1000;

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
  let downloads = 0;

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

  router.unary(
    "GetUsageHistory",
    paged((reader, query: UsageQuery) => reader.usage(query)),
  );

  router.unary("ListBlackBoxes", async (request, caller, remainingS, gone) => {
    const packId = readablePack(gateway, caller, request.packId);
    const store = new Store(bus, { domain, signal: gone });
    return { blackBoxes: await queue.run(() => blackBoxSummaries(store, packId), remainingS).catch(explain) };
  });

  router.stream("DownloadBlackBox", async (request, caller, writer) => {
    const packId = readablePack(gateway, caller, request.packId, writer);
    const store = new Store(bus, { domain, signal: writer.ended });
    // A black box takes megabytes until it has been sent, and a reader may take its time.
    if (downloads >= MAX_DOWNLOADS)
      throw new CallError("too-many", `${MAX_DOWNLOADS} downloads are under way`);
    downloads++;
    writer.onEnd(() => downloads--);
    const { name, lines, packYaml, isWhole } = await queue
      .run(() => downloadBlackBox(store, packId, request.id))
      .catch(explain);
    await writer.sendAndDrain(
      DownloadBlackBoxResponse.encode({ head: { name, packYaml, whole: isWhole }, log: "" }),
    );
    for (let at = 0; at < lines.length; at += LINES_PER_MESSAGE)
      await writer.sendAndDrain(
        DownloadBlackBoxResponse.encode({ log: lines.slice(at, at + LINES_PER_MESSAGE).join("") }),
      );
    writer.finish();
  });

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
