import type { GatewayConfig, GatewaySettings } from "@cellwarden/config";

/** The flags that every command which starts a gateway has. */
export interface GatewayOptions {
  readonly dataDir: string;
  readonly nats?: string;
  readonly grpcPort?: number;
  readonly httpPort?: number;
}

/** The keys of the gateway file that the port flags stand for. */
export function overrideOf({ grpcPort, httpPort }: GatewayOptions): Record<string, unknown> {
  return { grpc: { port: grpcPort }, http: { port: httpPort } };
}

/** The addresses of `--nats` stand alone: they do not take the file's certificates. */
export function withNats<Config extends Pick<GatewayConfig, "settings">>(
  config: Config,
  { nats }: Pick<GatewayOptions, "nats">,
): Config {
  if (!nats) return config;
  const settings: GatewaySettings = {
    ...config.settings,
    nats: { ...config.settings.nats, servers: nats.split(",") },
  };
  return { ...config, settings };
}
