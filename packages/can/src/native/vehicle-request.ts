import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

/** What the vehicle can ask of the contactors, in the order of the signal's raw values. */
export const VEHICLE_REQUESTS = ["none", "open", "close", "stop"] as const;
export type VehicleRequest = (typeof VEHICLE_REQUESTS)[number];

export function vehicleRequestFrame(native: Profile): FrameType<"Request"> {
  return new FrameType(native, "VehicleRequest", ["Request"]);
}
