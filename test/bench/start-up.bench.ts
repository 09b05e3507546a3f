import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { quantile } from "@cellwarden/battery/numeric";
import { NODE, PROGRAM } from "../support/command.ts";

const ROUNDS = 41;
const TARGET_RATIO = 2;

/** `cellwarden --version` beside a Node that runs nothing, in turns, by the wall clock. */
export function run(): void {
  const rounds = Array.from({ length: ROUNDS }, () => [
    elapsedMs(["--eval", ""]),
    elapsedMs([PROGRAM, "--version"]),
  ]);
  const bareMs = quantile(
    rounds.map(([bare]) => bare),
    0.5,
  );
  const oursMs = quantile(
    rounds.map(([, ours]) => ours),
    0.5,
  );
  const ratio = oursMs / bareMs;
  console.log(`--version takes ${oursMs.toFixed(0)} ms, and a bare Node ${bareMs.toFixed(0)} ms`);
  console.log(`Ratio of the medians: ${ratio.toFixed(1)} (target: at most ${TARGET_RATIO})`);
  assert.ok(ratio <= TARGET_RATIO, "the target is missed");
}

function elapsedMs(args: string[]): number {
  const start = performance.now();
  // A variable such as NODE_EXTRA_CA_CERTS slows both starts, which would flatter the ratio.
  execFileSync(NODE, args, { env: {} });
  return performance.now() - start;
}
