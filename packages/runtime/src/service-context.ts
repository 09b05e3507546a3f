import type { GatewaySettings, Pack } from "@cellwarden/config";
import type { Log } from "./log.ts";
import type { NatsBus } from "./nats/nats-bus.ts";

export interface ServiceContext {
  readonly settings: GatewaySettings;
  readonly packs: readonly [Pack, ...Pack[]];
  readonly bus: NatsBus;
  readonly dataDir: string;
  readonly log: Log;
  /** Told when a pack's core has thrown, and is started again. */
  readonly onCrash?: (text: string, packId: string) => void;
  /** In the demo and the rack alone: the faults that can be injected into each simulated pack, with what each does. */
  readonly injectable?: ReadonlyMap<string, Readonly<Record<string, string>>>;
}
