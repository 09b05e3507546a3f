import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { formatCandump } from "@cellwarden/can/log";
import { loadPack } from "@cellwarden/config";
import { Rig } from "@cellwarden/scenarios";
import { NODE, PROGRAM } from "../support/command.ts";
import { dataPath } from "../support/needs.ts";
import { whole, withLive } from "./processes.ts";
import { readWithPythonCan } from "./python-can.ts";

const TARGET = { framesPerS: 500_000, ratio: 2, growth: 1.2 };
const REPORT_USAGE = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

/** The shipped `replay` command, start-up included, beside python-can's bare reading, by CPU time. */
export const run = (): Promise<void> =>
  withLive(async (_live, folder) => {
    const leaf = readFileSync(dataPath("can/packs/nissan-leaf/ze1-62kwh-drive.log"));
    const file = join(folder, "replay.log");
    const repeat = (content: Buffer, bytes: number): void => {
      rmSync(file, { force: true });
      for (let written = 0; written < bytes; written += content.length) appendFileSync(file, content);
    };

    repeat(leaf, 2e8);
    const pythonRate = rateOf(readWithPythonCan(file));
    const small = replay(
      "A Leaf's drive, repeated to 0.2 GB",
      file,
      ["--profile", "nissan-leaf"],
      pythonRate,
    );
    repeat(leaf, 1e9);
    const large = replay("The same, to 1 GB", file, ["--profile", "nissan-leaf"], pythonRate);

    rmSync(file);
    recordExample(file);
    replay("Half an hour of the simulated ev", file, ["--pack", "ev"], rateOf(readWithPythonCan(file)));

    const rate = rateOf(large);
    assert.ok(rate >= TARGET.framesPerS || rate >= TARGET.ratio * pythonRate, "the speed target is missed");
    assert.ok(large.peakMb <= TARGET.growth * small.peakMb, "memory grows with the log");
  });

const rateOf = ({ frames, cpuS }: { frames: number; cpuS: number }): number => frames / cpuS;

function replay(name: string, file: string, args: string[], pythonRate: number) {
  const command = ["--import", REPORT_USAGE, PROGRAM, "replay", file, "--json", ...args];
  const { status, stdout, stderr } = spawnSync(NODE, command, { encoding: "utf8", maxBuffer: 2 ** 26 });
  assert.equal(status, 0, stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  const result = {
    frames: JSON.parse(stdout).frames,
    cpuS: (userCPUTime + systemCPUTime) / 1e6,
    peakMb: maxRSS * 1024e-6,
  };
  console.log(
    `${name}: ${whole(result.frames)} frames at ${whole(rateOf(result))} a second, ` +
      `${(rateOf(result) / pythonRate).toFixed(1)} times python-can's ${whole(pythonRate)}; peak ${whole(result.peakMb)} MB`,
  );
  return result;
}

// The harder case: every frame of the native protocol is checked and decoded.
function recordExample(file: string): void {
  const rig = new Rig(loadPack("ev"));
  rig.cluster.listen("frames.all", ({ frames }) => {
    appendFileSync(file, frames.map((frame) => `${formatCandump(frame, "can0")}\n`).join(""));
  });
  rig.request("close");
  rig.cluster.advanceTo(1800);
}
