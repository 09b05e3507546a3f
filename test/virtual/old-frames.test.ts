import { FrameType } from "@cellwarden/can/native";
import { FrameChecker } from "@cellwarden/can/profile";
import { loadPack } from "@cellwarden/config";
import { expect, test } from "vitest";

const { profile } = loadPack("ev");
const SIGNALS = {
  ControllerStatus: "NegativeClosed",
  PackCurrent: "Current",
  PackVoltages: "PackVoltage",
  HvCounts: "Link",
  VehicleRequest: "Request",
};

test.each(Object.entries(SIGNALS))(
  "an old %s frame passes for new only from eight behind",
  (name, signal) => {
    const verdicts = Array.from({ length: 9 }, (_, behind) => {
      const type = new FrameType(profile, name, [signal]);
      const checker = new FrameChecker(profile);
      const frames = Array.from({ length: 20 }, (_, at) => type.write({ [signal]: 0 }, at * 0.02));
      for (const frame of frames) checker.check(frame);
      return checker.check({ ...frames.at(-1 - behind), timeS: 0.39 });
    });
    expect(verdicts).toEqual([...Array(8).fill("repeated"), "good"]);
  },
);
