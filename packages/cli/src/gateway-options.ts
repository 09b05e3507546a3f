import { defaultDataDir } from "@cellwarden/config";
import { type Command, Option } from "commander";
import { port } from "./options.ts";

export function dataDirOption(): Option {
  return new Option("--data-dir <folder>", "where the gateway keeps its state, history and credentials")
    .env("CELLWARDEN_DATA_DIR")
    .default(defaultDataDir(), "~/.local/state/cellwarden");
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
