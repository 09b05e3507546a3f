import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { type AddressInfo, isIPv6 } from "node:net";
import { InputError, messageOf } from "@cellwarden/input";
import type { Service } from "@cellwarden/runtime";
import type { ServerTls } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { admit, type OwnNames } from "./admit.ts";
import { commandRoutes } from "./command-routes.ts";
import { DemoFaults } from "./demo-faults.ts";
import { type Routes, sendJson, statusOf } from "./exchange.ts";
import { historyRoutes } from "./history-routes.ts";
import { liveRoutes } from "./live-routes.ts";
import { monitoringRoutes } from "./monitoring-routes.ts";
import { pageRoutes } from "./page-routes.ts";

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

const LISTEN_PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is taken; choose another with --http-port",
  EACCES: "the port needs privileges; choose another with --http-port",
  EADDRNOTAVAIL: "this machine has no such address; check http.host",
};

export class HttpServer implements Service {
  readonly #gateway: GatewayParts;
  readonly #routes: Routes;
  #server: Server | undefined;
  #origin = "";

  constructor(gateway: GatewayParts) {
    const demo = gateway.context.injectable ? new DemoFaults(gateway) : undefined;
    this.#gateway = gateway;
    this.#routes = {
      ...pageRoutes(),
      ...liveRoutes(gateway, () => demo?.list() ?? []),
      ...historyRoutes(gateway),
      ...commandRoutes(gateway),
      ...monitoringRoutes(gateway),
      ...demo?.routes(),
    };
  }

  async start(): Promise<void> {
    const { host, port, tls: mode, names } = this.#gateway.context.packs[0].http;
    const tls = this.#gateway.access.tlsFor("http", host, mode !== false);
    const own = { names: [host.toLowerCase(), ...names], certificate: tls && new X509Certificate(tls.cert) };
    const server = serverFor(tls, mode === "mutual");
    server.on("request", (request, response) => this.#serve(request, response, own));
    const bound = await this.#listen(server, host, port ?? DEFAULT_PORT, port === undefined && !tls);
    server.on("error", (error) => this.#gateway.context.log.warn(`HTTP: ${error.message}`));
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

  async #listen(server: Server, host: string, port: number, mayMove: boolean): Promise<number> {
    try {
      await once(server.listen(port, host), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      if (!mayMove || code !== "EADDRINUSE") {
        throw new InputError(`HTTP cannot listen on ${host}:${port}: ${LISTEN_PROBLEMS[code] ?? message}`);
      }
      this.#gateway.context.log.warn(`port ${port} is taken, so the dashboard takes a free one`);
      return this.#listen(server, host, 0, false);
    }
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
