import { loadGateway } from "@cellwarden/config";
import { type GatewayOptions, serve, withNats } from "@cellwarden/gateway";
import { InputError } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { createLog, embeddedAddress, NatsBus, ServiceGroup } from "@cellwarden/runtime";
import { SimulatorService, simulate, simulatedAlone } from "@cellwarden/simulator";
import type { Command } from "commander";
import { fileWarnings } from "../file-warnings.ts";
import { dataDirOption, natsOption } from "../gateway-options.ts";
import { describeSimulated } from "../output.ts";

interface SimulatorOptions extends GatewayOptions {
  readonly interface?: string;
  readonly list?: boolean;
}

export function register(program: Command): void {
  program
    .command("simulator")
    .description("Run simulated packs alone, on a vcan or over NATS")
    .argument("[file]", "ev, ess, ups, sbox, leaf-store, bank, a pack file or a gateway file", "ev")
    .option(
      "--interface <name>",
      "speak on this CAN interface and the pack's others; NATS then only brings faults to inject",
    )
    .addOption(natsOption())
    .addOption(dataDirOption())
    .option("--list", "list the faults and probes that a scenario can use on this pack")
    .action(simulator);
}

async function simulator(name: string, options: SimulatorOptions): Promise<void> {
  const config = withNats(loadGateway([name]), options);
  const { settings } = config;
  const packs = simulatedAlone(config.packs);
  for (const warning of fileWarnings(config)) createLog("files").warn(warning);
  const [first = config.packs[0]] = packs;
  if ((packs.length > 1 && options.list) || (config.packs.length > 1 && options.interface))
    throw new InputError("--list and --interface are for one pack; name its file", settings);
  if (options.list) {
    const { faults, probes } = simulate(first);
    console.log(
      `Faults\n${formatColumns(Object.entries(faults))}\n\nProbes\n${Object.keys(probes).join(", ")}`,
    );
    return;
  }
  const given = settings.nats.servers;
  const servers = given.length > 0 || options.interface ? given : [privateServerOf(options.dataDir)];
  const bus = servers.length > 0 ? new NatsBus(servers, createLog("nats")) : undefined;
  const services = packs.map((pack) => new SimulatorService(pack, { bus, interface: options.interface }));
  await serve(new ServiceGroup(bus ? [bus, ...services] : services), [`${describeSimulated(packs)}.`]);
}

function privateServerOf(dataDir: string): string {
  const address = embeddedAddress(dataDir);
  if (address) return address;
  throw new InputError(
    "give --interface or --nats, or first start `cellwarden run --simulated` on the same data folder",
  );
}
