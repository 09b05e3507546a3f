import { existsSync, readFileSync } from "node:fs";
import { assetPath } from "@cellwarden/input";

// Unlike sysfs, this always shows the process's own network namespace.
const INTERFACES = "/proc/self/net/dev";

export function hasInterface(name: string): boolean {
  const rows = existsSync(INTERFACES) ? readFileSync(INTERFACES, "latin1").split("\n") : [];
  return rows.some((row) => row.trimStart().startsWith(`${name}:`));
}

/** The command that sets these interfaces up, and creates those that are virtual. */
export function canUpCommand(names: string): string {
  return `sudo ${assetPath("deploy/can/can-up")} ${names}`;
}
