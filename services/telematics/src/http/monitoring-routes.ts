import { livePart } from "@cellwarden/view";
import type { GatewayParts } from "../gateway-parts.ts";
import { type Routes, sendJson } from "./exchange.ts";
import { scrape } from "./metrics.ts";
import { readablePacks } from "./readable-packs.ts";

const VITAL_PARTS = ["bridge", "supervisor"] as const;

export function monitoringRoutes(gateway: GatewayParts): Routes {
  const { context, view } = gateway;

  // A battery's fault is not a failure of the gateway. This route needs no credential, so it names no pack.
  function problems(): string[] {
    if (!context.bus.connected) return ["NATS is out of reach"];
    const states = context.settings.grpc.fleet ? [] : context.packs.map(({ id }) => view.state(id));
    return VITAL_PARTS.filter((part) => states.some((state) => !state || !livePart(state, part))).map(
      (part) => `a ${part} is silent`,
    );
  }

  return {
    "GET /healthz": ({ response }) => {
      const found = problems();
      sendJson(response, found.length === 0 ? 200 : 503, { healthy: found.length === 0, problems: found });
    },
    "GET /metrics": async (exchange) => {
      const states = readablePacks(gateway, exchange).flatMap(({ id }) => view.state(id) ?? []);
      const registry = await scrape(states, exchange.query.get("cells") !== "false");
      const text = await registry.metrics();
      exchange.response.writeHead(200, { "content-type": registry.contentType }).end(text);
    },
  };
}
