import { once } from "node:events";
import type { Pack } from "@cellwarden/config";
import { Gateway, serve } from "@cellwarden/gateway";
import { createLog, NatsBus, type Service, type ServiceContext, ServiceGroup } from "@cellwarden/runtime";
import { gatewayOf, type Part, type RackOptions } from "./plan.ts";

/** The life of one child of the rack. It ends when its standard input does, and so with the rack. */
export async function runPart({ packNumbers, services }: Part, options: RackOptions): Promise<void> {
  const { settings, packs } = gatewayOf(options, packNumbers);
  void once(process.stdin.resume(), "end").then(() => process.kill(process.pid, "SIGTERM"));
  try {
    await serve(
      services.length === 0
        ? await simulators(packs, settings.nats.servers)
        : new Gateway({
            settings,
            packs,
            services,
            dataDir: options.dataDir,
            injectable: services.includes("telematics") ? await injectableOf(packs) : undefined,
            source: {},
            guardsSafetyPath: false,
          }),
    );
  } finally {
    process.stdin.destroy();
  }
}

/** As in the demo, the page can then inject faults, and its link signs in. */
async function injectableOf(packs: readonly Pack[]): Promise<ServiceContext["injectable"]> {
  const { SimulatedPack } = await import("@cellwarden/simulator");
  return new Map(packs.map((pack) => [pack.id, new SimulatedPack(pack).faults]));
}

async function simulators(packs: readonly Pack[], natsServers: readonly string[]): Promise<Service> {
  const { SimulatorService } = await import("@cellwarden/simulator");
  const bus = new NatsBus(natsServers, createLog("nats"));
  const each = packs.map((pack) => new SimulatorService(pack, { bus, interface: pack.interface }));
  return new ServiceGroup([bus, ...each]);
}
