import type { World } from "./world.ts";

export const SILENCE_FAULTS = {
  "stays-closed-on-silence": "makes the device that drives the contactors hold them when commands stop",
  "silence-timeout": "makes that device hold them for `value` seconds after the last command",
};

/** How long the contactors' driver holds them without a command. */
export function holdsForS({ pack, faults }: World): number {
  if (faults.has("stays-closed-on-silence")) return Number.POSITIVE_INFINITY;
  return faults.get("silence-timeout")?.value ?? pack.timing.leaseS;
}
