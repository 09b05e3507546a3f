import type { ServerResponse } from "node:http";
import { blackBoxSummaries, downloadBlackBox } from "../black-boxes.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import type { Routes } from "./exchange.ts";
import type { HistoryGate } from "./history-gate.ts";

/** `name` holds only letters, digits, dots, - and _. */
function sendFile(response: ServerResponse, name: string, type: string, content: string): void {
  const headers = {
    "content-type": `${type}; charset=utf-8`,
    "content-disposition": `attachment; filename="${name}"`,
  };
  response.writeHead(200, headers).end(content);
}

export function downloadRoutes({ view }: GatewayParts, gate: HistoryGate): Routes {
  return {
    "GET /api/black-boxes": gate.route(({ packId }, { store }) => blackBoxSummaries(store, packId)),
    "GET /api/black-box": gate.route(async ({ packId }, { store, exchange: { query, response } }) => {
      const { name, lines, packYaml, isWhole } = await downloadBlackBox(store, packId, query.get("id") ?? "");
      response.setHeader("x-whole", String(isWhole));
      if (query.get("file") === "pack") sendFile(response, `${name}.pack.yaml`, "application/yaml", packYaml);
      // A browser would add .txt to the name of plain text, and `replay` would not find the pack file.
      else sendFile(response, name, "application/octet-stream", lines.join(""));
    }),
    "GET /api/report": gate.route(async ({ packId, fromUnixS, toUnixS }, { reader, exchange }) => {
      const { healthReport } = await import("@cellwarden/history/report");
      const { pack, lifetime } = view.state(packId) ?? {};
      const timeZone = exchange.query.get("zone") ?? undefined;
      const period = { packId, fromUnixS, toUnixS: toUnixS || Number.POSITIVE_INFINITY };
      const page = await healthReport(reader, {
        ...period,
        pack,
        record: lifetime?.record,
        hour: lifetime?.hour,
        timeZone,
      });
      sendFile(exchange.response, `${packId}-health.html`, "text/html", page);
    }),
  };
}
