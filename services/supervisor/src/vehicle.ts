import type { VehicleRequest } from "@cellwarden/can/native";
import type { Action } from "@cellwarden/proto";

/** The request, if any, that a change in the vehicle's repeated wish stands for. Undefined is silence. */
export function actionOnChange(
  before: VehicleRequest | undefined,
  now: VehicleRequest | undefined,
): Action | undefined {
  if (now === before) return undefined;
  if (now === "stop" || now === "open") return now;
  // A wish that was already there after a restart, an outage or a stop is not a new request.
  if (now === "close") return before === "none" || before === "open" ? "close" : undefined;
  return before === "close" ? "open" : undefined;
}
