import { homedir } from "node:os";
import { join } from "node:path";
import type { Pack } from "@cellwarden/config";
import { type Command, Option } from "commander";
import { port } from "../options.ts";

export interface GatewayOptions {
  readonly dataDir: string;
  readonly nats?: string;
  readonly grpcPort?: number;
  readonly httpPort?: number;
}

function home(): string {
  try {
    return homedir();
  } catch {
    // A container's or a unit's user may have none.
    return ".";
  }
}

export function dataDirOption(): Option {
  const stateHome = process.env.XDG_STATE_HOME || join(home(), ".local", "state");
  return new Option("--data-dir <folder>", "where the gateway keeps its state, history and credentials")
    .env("CELLWARDEN_DATA_DIR")
    .default(join(stateHome, "cellwarden"), "~/.local/state/cellwarden");
}

export function natsOption(): Option {
  const about = "NATS addresses, separated by commas; put one with a password in the environment";
  return new Option("--nats <addresses>", about).env("CELLWARDEN_NATS");
}

export function withGatewayOptions(command: Command): Command {
  return command
    .addOption(dataDirOption())
    .addOption(natsOption())
    .option("--grpc-port <port>", "the gRPC port; 0 picks a free one", port)
    .option("--http-port <port>", "the port of the dashboard and the metrics; 0 picks a free one", port);
}

/** The pack-file keys that the flags stand for. */
export function overrideOf({ grpcPort, httpPort }: GatewayOptions): Record<string, unknown> {
  return { grpc: { port: grpcPort }, http: { port: httpPort } };
}

export function natsServersOf({ nats }: Pick<GatewayOptions, "nats">, pack: Pack): string[] {
  return nats ? nats.split(",") : pack.nats.servers;
}
