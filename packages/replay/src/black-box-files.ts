import { formatCandump } from "@cellwarden/can/log";
import { loadProfile } from "@cellwarden/can/profile";
import { writeText } from "@cellwarden/input";
import type { BlackBox, Frame } from "@cellwarden/proto";
import { stringify } from "yaml";
import { fromSettledPhase } from "./recorded-control.ts";

/** Writes a candump log in wall time and, beside it, the pack file that `replay` looks for. Counts the frames. */
export function writeBlackBox(file: string, box: BlackBox, recorded: readonly Frame[]): number {
  const keys = JSON.parse(box.packJson);
  const [fault] = box.faults;
  const isControlled = keys.mode === "control" && fault !== undefined;
  const frames = isControlled ? fromSettledPhase(recorded, loadProfile("native"), fault.stampS) : recorded;
  // One offset for all frames keeps their spacing, even if the wall clock stepped during the recording.
  const offsetS = fault ? Math.max(fault.unixS - fault.stampS, -(frames[0]?.timeS ?? 0)) : 0;
  const name = /^[\w.-]+$/.test(keys.interface ?? "") ? keys.interface : "can0";
  const lines = frames.map((frame) => `${formatCandump({ ...frame, timeS: frame.timeS + offsetS }, name)}\n`);
  writeText(file, lines.join(""));
  writeText(
    `${file}.pack.yaml`,
    `# The pack as it was set up for the black box ${box.id}.\n${stringify(keys)}`,
  );
  return frames.length;
}
