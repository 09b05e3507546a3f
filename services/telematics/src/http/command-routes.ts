import { SendCommandRequest } from "@cellwarden/proto";
import { z } from "zod";
import type { GatewayParts } from "../gateway-parts.ts";
import { type Routes, readJson } from "./exchange.ts";

const commandSchema = z.strictObject({
  packId: z.string(),
  action: z.enum(["close", "open", "stop", "clear-faults", "start-sweep", "reset-baseline", "acknowledge"]),
  faultCode: z.string().optional(),
  cell: z.number().optional(),
});

export function commandRoutes({ commander }: GatewayParts): Routes {
  return {
    "POST /api/command": async ({ request, caller }) =>
      commander.submit(caller, SendCommandRequest.create(await readJson(request, commandSchema))),
  };
}
