import type { GatewayOptions } from "../flags.ts";
import type { Check, Finding } from "./check.ts";
import { checkAccess } from "./check-access.ts";
import { checkDisk } from "./check-disk.ts";
import { checkFiles, type FileFlags } from "./check-files.ts";
import { checkInterfaces } from "./check-interface.ts";
import { checkNats } from "./check-nats.ts";
import { checkPriority } from "./check-priority.ts";
import { checkReceivers } from "./check-receivers.ts";

export type Subject = GatewayOptions & FileFlags;

/** Checks all that a gateway needs. A file that cannot be read does not stop the other checks. */
export async function examine(files: readonly string[], subject: Subject): Promise<Check[]> {
  const { findings, packs, settings } = checkFiles(files, subject);
  const servers = subject.nats ? subject.nats.split(",") : (settings?.nats.servers ?? []);
  const under = (area: Check["area"], found: Finding[]): Check[] => found.map((each) => ({ area, ...each }));
  return [
    ...under("file", findings),
    ...under("interface", (await Promise.all(packs.map(checkInterfaces))).flat()),
    ...under("nats", await checkNats(servers, settings)),
    ...under("access", settings ? checkAccess(subject.dataDir, settings) : []),
    ...under("access", settings ? await checkReceivers(settings, packs) : []),
    ...under("priority", [checkPriority()]),
    ...under("disk", await checkDisk(subject.dataDir, settings, packs.length)),
  ];
}
