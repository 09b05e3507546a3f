import type { GatewayConfig } from "@cellwarden/config";
import { SimulatedPack } from "@cellwarden/simulator";
import { Gateway } from "../gateway.ts";
import { SERVICE_NAMES } from "../services.ts";

/** All services, with a simulated pack behind each bridge. The packs run in the safety path's process. */
export function demoGateway({ settings, packs }: GatewayConfig, dataDir: string): Gateway {
  return new Gateway({
    settings,
    packs,
    services: SERVICE_NAMES,
    dataDir,
    injectable: new Map(packs.map((pack) => [pack.id, new SimulatedPack(pack).faults])),
    source: { simulated: true },
    guardsSafetyPath: true,
  });
}
