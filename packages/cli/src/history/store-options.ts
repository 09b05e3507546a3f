import type { Command } from "commander";
import { dataDirOption, natsOption } from "../gateway-options.ts";

export function withStoreOptions(
  command: Command,
  aboutPack = "only this pack (default: every one that is recorded)",
): Command {
  return command
    .option("--pack <id>", aboutPack)
    .addOption(dataDirOption())
    .addOption(natsOption())
    .option("--domain <name>", "the JetStream domain, to read a gateway through its fleet's server");
}
