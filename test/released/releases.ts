import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The commits that have a folder here. */
export const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^[0-9a-f]{7,40}$/.test(name));

export const releasedPath = (release: string, ...parts: string[]) =>
  join(import.meta.dirname, release, ...parts);

/** A program changes what it opens, so it gets a copy: the user's files, with the data folder among them. */
export function copyRelease(release: string, folder: string) {
  cpSync(releasedPath(release, "files"), folder, { recursive: true });
  cpSync(releasedPath(release, "data"), join(folder, "data"), { recursive: true });
  return folder;
}

/** The clients file holds the hashes of these made-up tokens, in place of those that the release drew. */
export const TOKENS = { viewer: "cw_made-up-for-the-viewer", operator: "cw_made-up-for-the-operator" };
export const SNMP_PASSWORD = "made up for the tests";

/** When the recording starts: just before a full hour, and longer ago than any default retention. */
export const RECORDED_AT = "2020-03-01T11:59:30Z";
/** Soon after it ends, when its measurements are still fresh and no sweep is due. */
export const SOON_AFTER = "2020-03-01T12:30:00Z";
