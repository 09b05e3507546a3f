import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "./needs.ts";

/** The machine's own Node, on which the shipped program has to run. */
export const NODE = process.env.CELLWARDEN_NODE ?? process.execPath;
export const PROGRAM = join(ROOT, "dist/cellwarden.js");

/** Runs the built command to its end. */
export function cellwarden(
  args: string[],
  options: { input?: string | Buffer; env?: NodeJS.ProcessEnv } = {},
) {
  const { status, stdout, stderr } = spawnSync(NODE, [PROGRAM, ...args], {
    input: options.input,
    env: { ...process.env, ...options.env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 170_000,
  });
  return { status, stdout, stderr };
}

/** A folder that is removed when the present test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
