export type { GatewayClient } from "@cellwarden/client";
export { type ClientOptions, withClientOptions } from "./client-options.ts";
export { formatFault, formatPacks } from "./format-state.ts";
export { formatOutcome, sendCommand, withGateway } from "./with-gateway.ts";
