import { existsSync } from "node:fs";
import type { GatewayConfig, Pack } from "@cellwarden/config";
import { embeddedAddress, type Service, ServiceGroup, statePath } from "@cellwarden/runtime";
import { simulate } from "@cellwarden/simulator";
import { Gateway } from "../gateway.ts";
import { isOnlySimulated, noteUse } from "../only-simulated.ts";
import { SERVICE_NAMES } from "../services.ts";

/** What an example pack needs to have something to show in its first minute. */
export const DEMO_KEYS: ReadonlyMap<string, Readonly<Record<string, unknown>>> = new Map([
  ["ev", { simulation: { socSpreadPercent: 4 }, balancing: { restS: 15 } }],
  ["ess", {}],
  ["ups", { impedance: { simulatedAgeing: { 6: 138, 17: 162, 115: 134 } } }],
]);

/** All services, with a simulated pack behind each bridge. The packs run in the safety path's process. */
export function demoGateway({ settings, packs }: GatewayConfig, dataDir: string): Gateway {
  return new Gateway({
    settings,
    packs,
    services: SERVICE_NAMES,
    dataDir,
    injectable: new Map(packs.map((pack) => [pack.id, simulate(pack).faults])),
    source: { simulated: true },
    guardsSafetyPath: true,
  });
}

/** The same with a made-up past, if the pack is new to a folder that only demos have used. */
export async function demoWithPast(config: GatewayConfig, dataDir: string): Promise<Service> {
  const gateway = demoGateway(config, dataDir);
  const [pack] = config.packs;
  if (config.settings.nats.servers.length > 0 || !(await isNewHere(pack, dataDir))) return gateway;
  const past = new (await import("./demo-past.ts")).DemoPast(pack);
  await past.saveState(dataDir);
  const group = new ServiceGroup([gateway, past.recorder(() => embeddedAddress(dataDir) ?? "")]);
  return Object.assign(group, { isWorking: () => gateway.isWorking() });
}

async function isNewHere({ id }: Pack, dataDir: string): Promise<boolean> {
  // The gateway says what is wrong with a folder that cannot be written.
  await noteUse(dataDir, true).catch(() => undefined);
  return isOnlySimulated(dataDir) && !existsSync(statePath(dataDir, id, ""));
}
