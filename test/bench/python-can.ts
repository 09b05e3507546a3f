import { execFileSync } from "node:child_process";
import { PYTHON } from "../support/needs.ts";

const READ = `
import can, json, sys, time
start = time.process_time()
frames = sum(1 for _ in can.LogReader(sys.argv[1]))
print(json.dumps({"frames": frames, "cpuS": time.process_time() - start, "version": can.__version__}))
`;

/** The baseline: python-can reads a log and does nothing with it. Its start-up is not counted. */
export function readWithPythonCan(file: string): { frames: number; cpuS: number; version: string } {
  return JSON.parse(execFileSync(PYTHON, ["-c", READ, file], { encoding: "utf8" }));
}
