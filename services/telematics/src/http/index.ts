import { type Service, ServiceGroup } from "@cellwarden/runtime";
import type { GatewayParts } from "../gateway-parts.ts";

export function createHttpServer(_parts: GatewayParts): Service {
  return new ServiceGroup([]);
}
