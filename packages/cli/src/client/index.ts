export { type ClientOptions, withClientOptions } from "./client-options.ts";
export { formatFault, formatPacks } from "./format-state.ts";
export type { GatewayClient } from "./gateway-client.ts";
export { sendCommand, withGateway } from "./with-gateway.ts";
