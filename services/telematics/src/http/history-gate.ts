import { HistoryReader, Store } from "@cellwarden/history";
import { z } from "zod";
import { choosePack } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { checked, type Exchange, type Routes } from "./exchange.ts";

const MAX_QUERIES = 8;

const unixS = z.coerce.number().min(0).max(1e11).default(0);
const querySchema = z.object({
  pack: z.string().default(""),
  from: unixS,
  to: unixS,
  cell: z.coerce.number().int().min(0).max(9999).optional(),
});

export interface Query {
  readonly packId: string;
  readonly fromUnixS: number;
  readonly toUnixS: number;
  readonly cell?: number;
}

export interface HistoryAccess {
  readonly reader: HistoryReader;
  readonly store: Store;
  readonly exchange: Exchange;
}

/** Admits a bounded number of questions to the history, and drops one whose caller has gone. */
export class HistoryGate {
  readonly #gateway: GatewayParts;
  #running = 0;

  constructor(gateway: GatewayParts) {
    this.#gateway = gateway;
  }

  /** A route about one pack that the caller may read. */
  route(answer: (query: Query, history: HistoryAccess) => Promise<unknown>): Routes[string] {
    const { view, access } = this.#gateway;
    return (exchange) => {
      const identity = access.identify(exchange.caller);
      const { pack, from, to, cell } = checked(querySchema, Object.fromEntries(exchange.query));
      const packId = choosePack(view.packs(), identity, "read", pack);
      return this.admit(exchange, (history) =>
        answer({ packId, fromUnixS: from, toUnixS: to, cell }, history),
      );
    };
  }

  async admit<Answer>(
    exchange: Exchange,
    answer: (history: HistoryAccess) => Promise<Answer>,
  ): Promise<Answer> {
    if (this.#running >= MAX_QUERIES) throw new CallError("too-many", "the history is busy; try again");
    const { bus, settings } = this.#gateway.context;
    const gone = new AbortController();
    exchange.response.once("close", () => gone.abort());
    const options = { domain: settings.nats.domain, signal: gone.signal };
    this.#running++;
    try {
      return await answer({
        reader: new HistoryReader(bus, options),
        store: new Store(bus, options),
        exchange,
      });
    } finally {
      this.#running--;
    }
  }
}
