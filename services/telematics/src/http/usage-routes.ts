import { type HistoryReader, pagesOf } from "@cellwarden/history";
import type { Usage, UsageHour, UsageQuery } from "@cellwarden/proto";
import { z } from "zod";
import type { GatewayParts } from "../gateway-parts.ts";
import { checked, type Routes } from "./exchange.ts";
import type { HistoryGate } from "./history-gate.ts";
import { readablePacks } from "./readable-packs.ts";

const LATEST_DISCHARGES = 100;
const TWO_DAYS_S = 2 * 86_400;

const todaySchema = z.object({ from: z.coerce.number().min(0).max(1e11) });

async function allOf(reader: HistoryReader, query: Partial<UsageQuery>): Promise<Usage[]> {
  const records: Usage[] = [];
  for await (const page of pagesOf((pageToken) => reader.usage({ ...query, pageSize: 10_000, pageToken })))
    records.push(...page.records);
  return records;
}

const hoursIn = (records: readonly Usage[]): UsageHour[] => records.flatMap(({ hour }) => hour ?? []);

export function usageRoutes(gateway: GatewayParts, gate: HistoryGate): Routes {
  return {
    "GET /api/hours": gate.route(async (query, { reader }) => hoursIn(await allOf(reader, query))),
    "GET /api/discharges": gate.route(async (query, { reader }) => {
      const records = await allOf(reader, { ...query, onlyDischarges: true });
      return records.slice(-LATEST_DISCHARGES).flatMap(({ discharge }) => discharge ?? []);
    }),
    // Every pack's hours since the caller's midnight.
    "GET /api/today": (exchange) => {
      const packs = readablePacks(gateway, exchange);
      const { from: fromUnixS } = checked(todaySchema, Object.fromEntries(exchange.query));
      return gate.admit(exchange, async ({ reader }) => {
        const hours: [packId: string, hours: UsageHour[]][] = [];
        for (const { id: packId } of packs)
          hours.push([
            packId,
            hoursIn(await allOf(reader, { packId, fromUnixS, toUnixS: fromUnixS + TWO_DAYS_S })),
          ]);
        return hours;
      });
    },
  };
}
