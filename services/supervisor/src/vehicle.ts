import type { VehicleRequest } from "@cellwarden/can/native";
import type { Action } from "@cellwarden/proto";

/**
 * The action, if any, that a change in the vehicle's repeated request stands for. Undefined means that it is silent.
 */
export function actionOnChange(
  before: VehicleRequest | undefined,
  now: VehicleRequest | undefined,
): Action | undefined {
  if (now === before) return undefined;
  if (now === "stop" || now === "open") return now;
  // Closing needs an edge: a close that is already present after a restart, an outage or a stop is ignored.
  if (now === "close") return before === "none" || before === "open" ? "close" : undefined;
  return before === "close" ? "open" : undefined;
}
