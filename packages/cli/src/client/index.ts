export type { GatewayClient } from "@cellwarden/client";
export { type ClientOptions, withClientOptions } from "./client-options.ts";
export { formatOutcome, sendCommand, withGateway } from "./with-gateway.ts";
