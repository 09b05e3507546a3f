export { GatewayClient } from "./gateway-client.ts";
export { type TargetOptions, targetOf } from "./target.ts";
