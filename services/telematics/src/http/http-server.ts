import { X509Certificate } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { isIPv6 } from "node:net";
import { messageOf } from "@cellwarden/input";
import type { Service } from "@cellwarden/runtime";
import type { ServerTls } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { admit, type OwnNames } from "./admit.ts";
import { commandRoutes } from "./command-routes.ts";
import { DemoFaults } from "./demo-faults.ts";
import { downloadRoutes } from "./download-routes.ts";
import { type Routes, sendJson, statusOf } from "./exchange.ts";
import { HistoryGate } from "./history-gate.ts";
import { historyRoutes } from "./history-routes.ts";
import { listen } from "./listen.ts";
import { liveRoutes } from "./live-routes.ts";
import { monitoringRoutes } from "./monitoring-routes.ts";
import { pageRoutes } from "./page-routes.ts";
import { usageRoutes } from "./usage-routes.ts";

const DEFAULT_PORT = 8080;
const MAX_CONNECTIONS = 256;
// Ends a reader that has stopped reading. It is longer than a command may wait for its outcome.
const IDLE_MS = 70_000;
const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 10_000, connectionsCheckingInterval: 5000 };

const HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

export class HttpServer implements Service {
  readonly #gateway: GatewayParts;
  readonly #routes: Routes;
  #server: Server | undefined;
  #origin = "";

  constructor(gateway: GatewayParts) {
    const demo = gateway.context.injectable ? new DemoFaults(gateway) : undefined;
    const gate = new HistoryGate(gateway);
    this.#gateway = gateway;
    this.#routes = {
      ...pageRoutes(),
      ...liveRoutes(gateway, (packId) => demo?.list(packId) ?? []),
      ...historyRoutes(gateway, gate),
      ...usageRoutes(gateway, gate),
      ...downloadRoutes(gateway, gate),
      ...commandRoutes(gateway),
      ...monitoringRoutes(gateway),
      ...demo?.routes(),
    };
  }

  async start(): Promise<void> {
    const { context, access } = this.#gateway;
    const { host, port, tls: mode, names } = context.settings.http;
    const tls = access.tlsFor("http", host, mode !== false);
    const own = { names: [host.toLowerCase(), ...names], certificate: tls && new X509Certificate(tls.cert) };
    const server = serverFor(tls, mode === "mutual");
    server.on("request", (request, response) => this.#serve(request, response, own));
    const place = { host, port: port ?? DEFAULT_PORT, mayMove: port === undefined && !tls };
    const bound = await listen(server, place, context.log);
    server.on("error", (error) => context.log.warn(`HTTP: ${error.message}`));
    this.#server = server;
    this.#origin = `${tls ? "https" : "http"}://${isIPv6(host) ? `[${host}]` : host}:${bound}`;
  }

  addresses(): string[] {
    const { context, access } = this.#gateway;
    // Only the demo's link holds the token: what a real gateway prints ends up in a journal.
    const fragment = context.injectable ? `#token=${access.localToken}` : "";
    return [`Metrics: ${this.#origin}/metrics`, `Dashboard: ${this.#origin}/${fragment}`];
  }

  async stop(): Promise<void> {
    this.#server?.close();
    this.#server?.closeAllConnections();
  }

  async #serve(request: IncomingMessage, response: ServerResponse, own: OwnNames): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const [path, search] = (request.url ?? "").split("?");
    try {
      const caller = admit(request, own);
      const isProbe = request.method === "HEAD" && !path?.startsWith("/api/");
      const handle = this.#routes[`${isProbe ? "GET" : request.method} ${path}`];
      if (!handle) throw new CallError("not-found", "there is nothing here");
      const body = await handle({ request, response, query: new URLSearchParams(search), caller });
      if (body !== undefined) sendJson(response, 200, body);
    } catch (error) {
      this.#fail(response, error);
    }
  }

  #fail(response: ServerResponse, error: unknown): void {
    const status = statusOf(error);
    if (!status && !response.destroyed) this.#gateway.context.log.warn(`HTTP: ${messageOf(error)}`);
    // A download that broke off must not look complete.
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.setHeader("www-authenticate", "Bearer");
    // Otherwise the rest of a refused body would still be read.
    response.setHeader("connection", "close");
    sendJson(response, status ?? 500, { error: status ? messageOf(error) : "see the gateway's log" });
  }
}

function serverFor(tls: ServerTls | undefined, needsCertificate: boolean): Server {
  const clients = { requestCert: true, rejectUnauthorized: needsCertificate, handshakeTimeout: 10_000 };
  const server = tls ? createTlsServer({ ...TIMEOUTS, ...tls, ...clients }) : createServer(TIMEOUTS);
  server.maxConnections = MAX_CONNECTIONS;
  return server.setTimeout(IDLE_MS);
}
