import { rm } from "node:fs/promises";
import { messageOf } from "@cellwarden/input";
import { type Service, writeDurably } from "@cellwarden/runtime";
import { Server, ServerCredentials, type ServerOptions } from "@grpc/grpc-js";
import { addressFile, DEFAULT_PORT } from "../contract/index.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { addHealth } from "./health.ts";
import { addHistoryMethods } from "./history-methods.ts";
import { listen, TlsCredentials } from "./listen.ts";
import { addLiveMethods } from "./live-methods.ts";
import { addReflection } from "./reflection.ts";
import { Router } from "./router.ts";

const STOP_WITHIN_MS = 500;

const OPTIONS: ServerOptions = {
  "grpc.max_receive_message_length": 16 * 1024,
  // What clients accept by default.
  "grpc.max_send_message_length": 4 * 1024 * 1024,
  "grpc.max_concurrent_streams": 2000,
  // Frees the streams of a client that vanished, as one on a mobile link does.
  "grpc.keepalive_time_ms": 60_000,
  "grpc.keepalive_timeout_ms": 20_000,
  "grpc.max_connection_idle_ms": 600_000,
  "grpc.enable_channelz": 0,
};

export class GrpcServer implements Service {
  readonly #gateway: GatewayParts;
  readonly #server = new Server(OPTIONS);
  readonly #router: Router;
  #line = "";

  constructor(gateway: GatewayParts) {
    const { settings, bus, log } = gateway.context;
    this.#gateway = gateway;
    // Without TLS, the server refuses to listen beyond loopback.
    this.#router = new Router(this.#server, settings.grpc.tls === false, log);
    addLiveMethods(this.#router, gateway);
    addHistoryMethods(this.#router, gateway);
    addHealth(this.#server, () => bus.connected);
    addReflection(this.#server);
  }

  async start(): Promise<void> {
    const { settings, dataDir, log } = this.#gateway.context;
    const { host, port, tls: mode } = settings.grpc;
    const tls = this.#gateway.access.tlsFor("grpc", host, mode !== false);
    const plain = ServerCredentials.createInsecure();
    const place = { host, port: port ?? DEFAULT_PORT, mayMove: port === undefined && !tls };
    const address = await listen(
      this.#server,
      place,
      tls ? new TlsCredentials(tls, mode === "mutual") : plain,
      log,
    );
    this.#line = `gRPC: ${address}${tls ? " (TLS)" : ""}`;
    // Local commands get a loopback port of their own, so that an expired certificate cannot block `stop`.
    const local = tls ? await listen(this.#server, { host: "127.0.0.1", port: 0 }, plain, log) : address;
    await writeDurably(addressFile(dataDir), `${local}\n`).catch((error) =>
      log.warn(
        `cannot write the gRPC address, so local commands need --address ${local}: ${messageOf(error)}`,
      ),
    );
  }

  addresses(): string[] {
    return [this.#line];
  }

  async stop(): Promise<void> {
    await rm(addressFile(this.#gateway.context.dataDir), { force: true }).catch(() => undefined);
    this.#router.streams.endAll();
    // A client that does not read would hold up an orderly end for ever.
    await new Promise<unknown>((resolve) => {
      setTimeout(resolve, STOP_WITHIN_MS).unref();
      this.#server.tryShutdown(resolve);
    });
    this.#server.forceShutdown();
  }
}
