import type { GatewayConfig } from "@cellwarden/config";
import { SimulatedPack, SimulatorService } from "@cellwarden/simulator";
import { Gateway } from "../gateway.ts";
import { linkFactory } from "../links.ts";
import { SERVICE_NAMES } from "../services.ts";

/** All services, with a simulated pack behind each bridge. */
export function demoGateway({ settings, packs }: GatewayConfig, dataDir: string): Gateway {
  return new Gateway({
    settings,
    packs,
    services: SERVICE_NAMES,
    dataDir,
    injectable: new Map(packs.map((pack) => [pack.id, new SimulatedPack(pack).faults])),
    linkFor: linkFactory({ simulated: true }),
    extras: (bus) => packs.map((pack) => new SimulatorService(pack, { bus })),
  });
}
