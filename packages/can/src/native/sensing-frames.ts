import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

const HV_COUNTS = [
  "Positive",
  "Negative",
  "Link",
  "ComparatorHigh",
  "ReferencePositive",
  "ReferenceNegative",
] as const;

/** What an HV board with raw outputs sends. */
export function hvFrames(profile: Profile): {
  counts: FrameType<(typeof HV_COUNTS)[number]>;
  temperature: FrameType<"Temperature">;
} {
  return {
    counts: new FrameType(profile, "HvCounts", HV_COUNTS),
    temperature: new FrameType(profile, "HvBoardTemperature", ["Temperature"]),
  };
}

/** What passes between the thermal service and a board of multiplexed thermistors. */
export function ntcFrames(profile: Profile): {
  request: FrameType<"Multiplexer" | "Channels" | "Settle">;
  counts: FrameType<"Multiplexer" | "Pair" | "Even" | "Odd">;
} {
  return {
    request: new FrameType(profile, "NtcScanRequest", ["Multiplexer", "Channels", "Settle"]),
    counts: new FrameType(profile, "NtcCounts", ["Multiplexer", "Pair", "Even", "Odd"]),
  };
}
