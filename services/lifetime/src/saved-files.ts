import { readdirSync } from "node:fs";
import type { LifetimeRecord } from "@cellwarden/proto";
import { type Log, StateFiles, statePath } from "@cellwarden/runtime";
import { readSavedLifetime, type SavedLifetime } from "./saved-lifetime.ts";

/** Changes no file, so it is safe beside a running gateway. */
export async function savedLifetimeIn(
  dataDir: string,
  packId: string,
  log: Log,
): Promise<SavedLifetime | undefined> {
  return readSavedLifetime(await new StateFiles(statePath(dataDir, packId, "lifetime"), log).peek());
}

/** The record of every pack that has saved one in this data folder. */
export async function savedRecordsIn(dataDir: string, log: Log): Promise<LifetimeRecord[]> {
  let packIds: string[];
  try {
    packIds = readdirSync(statePath(dataDir, "", ""));
  } catch {
    return [];
  }
  const saved = await Promise.all(packIds.map((packId) => savedLifetimeIn(dataDir, packId, log)));
  return saved.flatMap((each) => each?.record ?? []);
}
