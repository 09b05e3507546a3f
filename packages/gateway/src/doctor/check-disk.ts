import { accessSync, constants, existsSync, statfsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { GatewaySettings } from "@cellwarden/config";
import { freeMegabytesAt } from "@cellwarden/runtime";
import { type Finding, failed, ok, warning } from "./check.ts";

const TMPFS = 0x0102_1994;
const ANOTHER = "choose another folder with --data-dir";

/** Writes nothing, so that a check as root leaves no files that the gateway's own user cannot replace. */
export async function checkDisk(
  dataDir: string,
  settings: GatewaySettings | undefined,
  packCount: number,
): Promise<Finding[]> {
  let folder = resolve(dataDir);
  while (!existsSync(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory())
    return [failed(`${folder} is not a folder`, `Move it away, or ${ANOTHER}.`)];
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch {
    const mend = `Run as the folder's owner, see that its file system is not read-only, or ${ANOTHER}.`;
    return [failed(`${folder} cannot be written`, mend)];
  }
  const room = judgeRoom(dataDir, await freeMegabytesAt(folder), settings, packCount);
  if (statfsSync(folder).type !== TMPFS) return [room];
  const found = `${dataDir} is in memory, so a reboot forgets latched faults and the history`;
  return [room, warning(found, "Choose a folder on a disk with --data-dir.")];
}

function judgeRoom(
  dataDir: string,
  freeMegabytes: number | undefined,
  settings: GatewaySettings | undefined,
  packCount: number,
): Finding {
  if (freeMegabytes === undefined) return warning(`the room in ${dataDir} cannot be told`, "Look with df.");
  const free = `${dataDir} has ${Math.floor(freeMegabytes)} MB free`;
  if (!settings) return ok(free);
  const { keep, reserveMegabytes } = settings.recorder;
  if (freeMegabytes <= reserveMegabytes)
    return failed(
      `${free}, and the history stops at ${reserveMegabytes} MB`,
      `Free some room, or ${ANOTHER}.`,
    );
  const historyMegabytes = Math.ceil(
    packCount * Object.values(keep).reduce((sum, { megabytes }) => sum + megabytes, 0),
  );
  const found = `${free}, and the history grows to at most ${historyMegabytes} MB`;
  if (freeMegabytes >= historyMegabytes + reserveMegabytes) return ok(found);
  return warning(found, "Free some room, or lower the megabytes under recorder.keep.");
}
