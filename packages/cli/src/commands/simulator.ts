import { loadPack } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { createLog, NatsBus, ServiceGroup } from "@cellwarden/runtime";
import { SimulatedPack, SimulatorService } from "@cellwarden/simulator";
import type { Command } from "commander";
import { natsOption, natsServersOf } from "../cluster/gateway-options.ts";
import { serve } from "../cluster/serve.ts";
import { formatColumns } from "../output.ts";

interface SimulatorOptions {
  readonly interface?: string;
  readonly nats?: string;
  readonly list?: boolean;
}

export function register(program: Command): void {
  program
    .command("simulator")
    .description("Run a simulated pack alone, on a vcan or over NATS")
    .argument("[pack]", "ev, ess, ups or a pack file", "ev")
    .option("--interface <name>", "speak on this CAN interface; NATS then only brings faults to inject")
    .addOption(natsOption())
    .option("--list", "list the faults and probes that a scenario can use on this pack")
    .action(simulator);
}

async function simulator(name: string, options: SimulatorOptions): Promise<void> {
  const pack = loadPack(name);
  if (options.list) {
    const { faults, probes } = new SimulatedPack(pack);
    console.log(
      `Faults\n${formatColumns(Object.entries(faults))}\n\nProbes\n${Object.keys(probes).join(", ")}`,
    );
    return;
  }
  const servers = natsServersOf(options, pack);
  if (servers.length === 0 && !options.interface) throw new InputError("give --interface or --nats");
  const bus = servers.length > 0 ? new NatsBus(servers, createLog("nats")) : undefined;
  const service = new SimulatorService(pack, { bus, interface: options.interface });
  await serve(new ServiceGroup(bus ? [bus, service] : [service]), [`Simulating the pack ${pack.id}.`]);
}
