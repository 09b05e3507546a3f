import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import type { GatewayOptions } from "@cellwarden/gateway";
import { serve } from "@cellwarden/gateway";
import { fileError, InputError } from "@cellwarden/input";
import { connectionOptions, createLog, findNatsServer, StoreServer } from "@cellwarden/runtime";
import type { Command } from "commander";
import { dataDirOption, natsOption } from "../gateway-options.ts";

export function register(program: Command): void {
  program
    .command("store")
    .description("Run JetStream beside a NATS server of your own, and restart it after a failed write")
    .argument("<config>", "the JetStream server's configuration, such as deploy/nats/store.conf")
    .addOption(dataDirOption())
    .addOption(natsOption().makeOptionMandatory())
    .action(store);
}

async function store(file: string, { dataDir, nats }: Required<GatewayOptions>): Promise<void> {
  // A server that does not start is taken for a damaged store, which a slip in this file must not cause.
  const { status, stderr, error } = spawnSync(findNatsServer(), ["-t", "-c", file], { encoding: "utf8" });
  if (status !== 0) throw new InputError(error?.message ?? stderr.trim(), { file });
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (failure) {
    throw fileError(dataDir, failure);
  }
  const plan = { config: resolve(file), variables: {} };
  await serve(
    new StoreServer(resolve(dataDir), plan, connectionOptions(nats.split(",")), createLog("store")),
  );
}
