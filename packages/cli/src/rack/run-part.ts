import { once } from "node:events";
import type { Pack } from "@cellwarden/config";
import { createLog, NatsBus, type Service, ServiceGroup } from "@cellwarden/runtime";
import { Gateway } from "../cluster/gateway.ts";
import { natsServersOf } from "../cluster/gateway-options.ts";
import { serve } from "../cluster/serve.ts";
import type { LinkFactory } from "../cluster/services.ts";
import { type Part, packsOf, type RackOptions } from "./plan.ts";

/** The life of one child of the rack. It ends when its standard input does, and so with the rack. */
export async function runPart({ packNumbers, services }: Part, options: RackOptions): Promise<void> {
  const packs = packsOf(options, packNumbers);
  const natsServers = natsServersOf(options, packs[0]);
  void once(process.stdin.resume(), "end").then(() => process.kill(process.pid, "SIGTERM"));
  try {
    await serve(
      services.length === 0
        ? await simulators(packs, natsServers)
        : new Gateway({ packs, services, natsServers, dataDir: options.dataDir, linkFor }),
    );
  } finally {
    process.stdin.destroy();
  }
}

const linkFor: LinkFactory = async (pack, { bus, log }) => {
  const { NatsLink, SocketLink } = await import("@cellwarden/can-bridge");
  return pack.interface ? new SocketLink(pack, pack.interface, log) : new NatsLink(pack.id, bus);
};

async function simulators(packs: readonly Pack[], natsServers: readonly string[]): Promise<Service> {
  const { SimulatorService } = await import("@cellwarden/simulator");
  const bus = new NatsBus(natsServers, createLog("nats"));
  const each = packs.map((pack) => new SimulatorService(pack, { bus, interface: pack.interface }));
  return new ServiceGroup([bus, ...each]);
}
