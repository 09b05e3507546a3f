import type { GatewayConfig } from "@cellwarden/config";
import { canUpCommand, interfaces } from "@cellwarden/gateway";
import { InputError } from "@cellwarden/input";
import type { RackOptions } from "./plan.ts";

/** Refuses flags that do not fit together, before any process is started. */
export function checkPlan(options: RackOptions, { settings, packs }: GatewayConfig): void {
  if (settings.nats.servers.length > 0) {
    if (options.nodes > 1) throw new InputError("--nodes starts a cluster, and one is already given");
  } else if (options.share.hosts > 1)
    throw new InputError("hosts share a rack over one cluster; give --nats");
  else if (settings.nats.replicas > options.nodes)
    throw new InputError("there are more replicas than --nodes");
  const monitored = packs.find(({ mode }) => mode === "monitor");
  if (options.close && monitored)
    throw new InputError("mode: in monitor mode no contactor is commanded; leave out --close", monitored);
  if (options.vcan) checkInterfaces(packs.map((pack) => pack.interface as string));
}

function checkInterfaces(names: readonly string[]): void {
  const missing = names.filter((name) => !interfaces().includes(name)).join(" ");
  if (missing) throw new InputError(`interfaces are missing. Create them with\n  ${canUpCommand(missing)}`);
}
