import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

export const CHOPPER_PROFILE = "proto/boards/chopper.yaml";

export type ChopperFrame = FrameType<"OffVoltage" | "StepVoltage" | "OnCurrent">;

export function chopperFrame(profile: Profile): ChopperFrame {
  return new FrameType(profile, "ChopperStep", ["OffVoltage", "StepVoltage", "OnCurrent"]);
}
