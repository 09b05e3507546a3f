import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { findProgram } from "./find-program.ts";

/**
 * Starts a program that the kernel ends with this process, even when that is killed outright. It can then have a
 * session of its own, out of Ctrl-C's reach, and be stopped in order. Both need `setpriv`.
 */
export function spawnDependent(command: readonly string[], options: SpawnOptions): ChildProcess {
  const setpriv = findProgram("setpriv");
  const [program = "", ...args] = [...(setpriv ? [setpriv, "--pdeathsig", "KILL"] : []), ...command];
  return spawn(program, args, { detached: Boolean(setpriv), ...options });
}
