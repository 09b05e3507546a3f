import { formatCandump } from "@cellwarden/can/log";
import { loadProfile } from "@cellwarden/can/profile";
import type { BlackBox } from "@cellwarden/proto";
import { stringify } from "yaml";
import { readBlackBox } from "../black-boxes.ts";
import type { Store } from "../store.ts";
import { fromSettledPhase } from "./settled-phase.ts";

export interface BlackBoxFiles {
  /** A name for the log. `replay` looks for the pack file under the log's name and `.pack.yaml`. */
  readonly name: string;
  /** The lines of a candump log, in wall time. */
  readonly lines: readonly string[];
  readonly packYaml: string;
  readonly isWhole: boolean;
}

/** A black box as the two files that `replay` reads. */
export async function blackBoxFiles(store: Store, box: BlackBox): Promise<BlackBoxFiles> {
  const { frames: recorded, isWhole } = await readBlackBox(store, box);
  const keys = JSON.parse(box.packJson);
  const [fault] = box.faults;
  const isControlled = keys.mode === "control" && fault !== undefined;
  const frames = isControlled ? fromSettledPhase(recorded, loadProfile("native"), fault.stampS) : recorded;
  // One offset for all frames keeps their spacing, even if the wall clock stepped during the recording.
  const offsetS = fault ? Math.max(fault.unixS - fault.stampS, -(frames[0]?.timeS ?? 0)) : 0;
  const bus = /^[\w.-]+$/.test(keys.interface ?? "") ? keys.interface : "can0";
  return {
    name: `${box.packId}-${box.id}.log`.replace(/[^\w.-]/g, "_"),
    lines: frames.map(
      (frame) =>
        `${formatCandump({ ...frame, timeS: frame.timeS + offsetS }, frame.port ? `port${frame.port}` : bus)}\n`,
    ),
    packYaml: `# The pack as it was set up for the black box ${box.id}.\n${stringify(keys)}`,
    isWhole,
  };
}
