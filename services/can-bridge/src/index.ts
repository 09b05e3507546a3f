export { canBridge } from "./bridge.ts";
export { BridgeService } from "./bridge-service.ts";
export type { Link } from "./link.ts";
export { LogLink } from "./log-link.ts";
export { withPorts } from "./log-ports.ts";
export { slicesOf } from "./log-slices.ts";
export { NatsLink } from "./nats-link.ts";
export { SocketLink } from "./socket-link.ts";
