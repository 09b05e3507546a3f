import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

export const IMPEDANCE_PROFILE = "proto/boards/impedance.yaml";

const REQUEST_SIGNALS = ["Token", "Cell", "Frequency", "Cycles", "Gain"] as const;
const SAMPLE_SIGNALS = ["Token", "Sequence", "Voltage0", "Current0", "Voltage1", "Current1"] as const;
const SUMMARY_SIGNALS = ["Token", "Status", "Checksum", "VoltageScale", "CurrentScale"] as const;

export type ImpedanceRequest = Record<(typeof REQUEST_SIGNALS)[number], number>;

/** What passes between the impedance service and its board. */
export function impedanceFrames(profile: Profile): {
  request: FrameType<(typeof REQUEST_SIGNALS)[number]>;
  samples: FrameType<(typeof SAMPLE_SIGNALS)[number]>;
  summary: FrameType<(typeof SUMMARY_SIGNALS)[number]>;
} {
  return {
    request: new FrameType(profile, "ImpedanceRequest", REQUEST_SIGNALS),
    samples: new FrameType(profile, "ImpedanceSamples", SAMPLE_SIGNALS),
    summary: new FrameType(profile, "ImpedanceSummary", SUMMARY_SIGNALS),
  };
}
