import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ClockIdentity } from "./bridge.ts";

/** Names the system's monotonic clock, which runs on when only the bridge restarts. */
export function bootClock(): ClockIdentity {
  try {
    return { clockId: readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim(), clockRate: 1 };
  } catch {
    return { clockId: randomUUID(), clockRate: 1 };
  }
}
