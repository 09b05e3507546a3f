import { serve } from "@cellwarden/gateway";
import {
  checkPlan,
  gatewayOf,
  packNumbersOf,
  partsOf,
  Rack,
  type RackOptions,
  runPart,
  type Share,
} from "@cellwarden/rack";
import { createLog } from "@cellwarden/runtime";
import { type Command, InvalidArgumentError, Option } from "commander";
import { fileWarnings } from "../file-warnings.ts";
import { withGatewayOptions } from "../gateway-options.ts";
import { integerBetween } from "../options.ts";

const count = integerBetween(1, 256);

interface Options extends RackOptions {
  readonly part?: string;
}

export function register(program: Command): void {
  const command = program
    .command("rack")
    .description("Run many simulated packs with their services")
    .option("--packs <count>", "how many packs the whole rack has", count, 4)
    .option("--pack <name|file>", "the kind of pack: ev, ess, ups or a pack file", "ev")
    .option("--vcan", "put the packs on vcan0, vcan1 and so on; otherwise their frames cross NATS")
    .option("--instances <count>", "how many instances of the services share this host's packs", count, 1)
    .option("--split", "give each service of an instance a process of its own")
    .option("--simulators <count>", "how many processes simulate this host's packs", count, 1)
    .addOption(
      new Option("--share <host/hosts>", "run only this host's share of the packs, such as 2/3")
        .argParser(share)
        .default({ host: 1, hosts: 1 }, "1/1"),
    )
    .option("--nodes <1|3>", "how many NATS servers to start, where no --nats is given", nodes, 1)
    .option(
      "--replicas <count>",
      "how many servers keep each stream (default: --nodes, or nats.replicas if larger)",
      integerBetween(1, 5),
    )
    .option("--close", "close every pack's contactors at the start")
    .option("--json", "print the packs, addresses and processes as one line of JSON")
    .addOption(new Option("--part <name>").hideHelp());
  withGatewayOptions(command).action(rack);
}

function share(text: string): Share {
  const [host = 0, hosts = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (host < 1 || host > hosts)
    throw new InvalidArgumentError("Expected this host's number and the number of hosts, such as 2/3.");
  return { host, hosts };
}

function nodes(text: string): number {
  if (text !== "1" && text !== "3") throw new InvalidArgumentError("Expected 1 or 3.");
  return Number(text);
}

async function rack(options: Options): Promise<void> {
  const part = partsOf(options).find(({ name }) => name === options.part);
  if (part) return runPart(part, options);

  const config = gatewayOf(options, packNumbersOf(options));
  checkPlan(options, config);
  for (const warning of fileWarnings(config)) createLog("files").warn(warning);
  await serve(new Rack(options, config));
}
