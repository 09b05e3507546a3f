import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Looks on the path, and where Debian keeps the programs that are missing from a user's path. */
export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/sbin"];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
