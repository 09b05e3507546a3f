import { readFileSync } from "node:fs";
import { assetPath } from "@cellwarden/input";

const ARPHRD_CAN = 280;

/** A file of /proc or /sys, or nothing where this machine has none. */
export function readSetting(file: string): string {
  try {
    return readFileSync(file, "latin1");
  } catch {
    return "";
  }
}

export function interfaces(): string[] {
  // Unlike sysfs, this always shows the process's own network namespace.
  return readSetting("/proc/self/net/dev").match(/[^\s:]+(?=:)/g) ?? [];
}

export function canInterfaces(): string[] {
  return interfaces().filter((name) => Number(readSetting(`/sys/class/net/${name}/type`)) === ARPHRD_CAN);
}

/** The command that sets these interfaces up, and creates those that are virtual. */
export function canUpCommand(names: string): string {
  return `sudo ${assetPath("deploy/can/can-up")} ${names}`;
}
