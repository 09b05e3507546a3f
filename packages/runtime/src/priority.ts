import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { getPriority, setPriority } from "node:os";

/**
 * The nice value of the safety path and its bus server, at which a thread weighs as much as nine ordinary ones.
 * Real-time scheduling is no choice: under it, Node and NATS have been seen to spin on every core.
 */
export const SAFETY_NICE = -10;

/** Gives a process the safety path's priority, where that is permitted. Returns whether it has it. */
export function raisePriority(pid: number): boolean {
  // Linux keeps a nice value for each thread. A new one takes its maker's, so a second pass catches any that
  // were made during the first.
  for (let pass = 0; pass < 2; pass++) for (const thread of threadsOf(pid)) raiseThread(thread);
  raiseSession(pid);
  return raiseThread(pid);
}

/** Tries it on this thread, and puts its priority back. */
export function mayRaisePriority(): boolean {
  const before = getPriority();
  const isRaised = raiseThread(process.pid);
  setPriority(before);
  return isRaised;
}

function threadsOf(pid: number): number[] {
  try {
    return readdirSync(`/proc/${pid}/task`).map(Number);
  } catch {
    return [];
  }
}

function raiseThread(id: number): boolean {
  try {
    if (getPriority(id) > SAFETY_NICE) setPriority(id, SAFETY_NICE);
    return true;
  } catch {
    return false;
  }
}

// Where the kernel groups processes by session, a nice value counts only within one, and each has its own.
function raiseSession(pid: number): void {
  try {
    const [, , , session] = readFileSync(`/proc/${pid}/stat`, "latin1").split(") ").at(-1)?.split(" ") ?? [];
    if (Number(session) === pid) writeFileSync(`/proc/${pid}/autogroup`, String(SAFETY_NICE));
  } catch {
    // This kernel has no such groups, or it is not permitted.
  }
}
