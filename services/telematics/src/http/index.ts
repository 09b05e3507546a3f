import type { Service } from "@cellwarden/runtime";
import type { GatewayParts } from "../gateway-parts.ts";
import { HttpServer } from "./http-server.ts";

export function createHttpServer(parts: GatewayParts): Service {
  return new HttpServer(parts);
}
