export { type GatewayOptions, overrideOf, withNats } from "./flags.ts";
export { Gateway } from "./gateway.ts";
export { canInterfaces, canUpCommand, interfaces } from "./interfaces.ts";
export { checkSources, type FrameSource } from "./links.ts";
export { serve } from "./serve.ts";
export { SERVICE_NAMES, type ServiceName } from "./services.ts";
