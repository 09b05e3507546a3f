import type { GatewaySettings } from "@cellwarden/config";
import type { PackSources } from "@cellwarden/config/bank";
import type { LogEntry } from "@cellwarden/runtime";
import type { ServiceName } from "../services.ts";

/**
 * The one message from the gateway to the safety path's process. It holds the packs' keys as the gateway read them, so
 * that a restart is not changed by a later edit of a file.
 */
export interface SafetyPlan extends PackSources {
  /** With the addresses of the NATS servers, also of a private one. */
  readonly settings: GatewaySettings;
  readonly services: readonly ServiceName[];
  readonly dataDir: string;
  /** The frames cross NATS. */
  readonly simulated: boolean;
  /** It also runs the simulated packs. */
  readonly isDemo: boolean;
}

/** What the safety path's process tells the gateway. */
export type SafetyReport =
  | { readonly kind: "ready" | "alive" }
  | { readonly kind: "log"; readonly entry: LogEntry }
  | { readonly kind: "bad-input"; readonly message: string }
  | { readonly kind: "core-crashed"; readonly text: string; readonly packId: string };

export const ALIVE_EVERY_MS = 1000;
