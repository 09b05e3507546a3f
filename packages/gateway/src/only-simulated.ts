import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

const NOTE = "Only demos have used this folder, so a demo may add a made-up past to it.\n";

const markOf = (dataDir: string): string => join(dataDir, "only-simulated");

/** A demo marks a data folder that nothing has recorded in. Any other gateway takes the mark away for good. */
export async function noteUse(dataDir: string, isDemo: boolean): Promise<void> {
  if (!isDemo) return rm(markOf(dataDir), { force: true });
  if (["state", "nats"].some((name) => existsSync(join(dataDir, name)))) return undefined;
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  return writeFile(markOf(dataDir), NOTE);
}

export const isOnlySimulated = (dataDir: string): boolean => existsSync(markOf(dataDir));
