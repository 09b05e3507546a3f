import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "@cellwarden/input";
import { type Log, writeDurably } from "@cellwarden/runtime";

const FIRST_MINUTE_MS = Date.UTC(2025, 0);

/** Counts this start, on the disk before any manager learns of it. */
export async function countBoot(dataDir: string, log: Log): Promise<number> {
  // Not under `state/`, which the systemd unit hides from a service that faces the network.
  const file = join(dataDir, "snmp-boots");
  const boots = (await bootsIn(file, log)) + 1;
  try {
    await writeDurably(file, `${boots}\n`);
  } catch (error) {
    log.warn(`SNMP: cannot count this start, so v3 managers may refuse the next: ${messageOf(error)}`);
  }
  return boots;
}

async function bootsIn(file: string, log: Log): Promise<number> {
  try {
    const text = (await readFile(file, "utf8")).trim();
    if (!/^\d{1,9}$/.test(text)) throw new Error("it holds no number");
    return Number(text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return 0;
    log.warn(`SNMP: ${file} cannot be read, so the count of starts jumps ahead: ${messageOf(error)}`);
    // Managers refuse a count that has fallen. The minutes since a fixed day outnumber any gateway's starts.
    return Math.max(0, Math.floor((Date.now() - FIRST_MINUTE_MS) / 60_000));
  }
}
