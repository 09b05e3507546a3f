import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// The sources and the bundle lie at different depths below the same root.
function findRoot(folder: string): string {
  if (existsSync(join(folder, "packages/can/profiles"))) return folder;
  if (dirname(folder) === folder) throw new Error("Cellwarden's data files are missing; install it again");
  return findRoot(dirname(folder));
}

let root: string | undefined;

/** The path of a file that ships with Cellwarden, given relative to the repository's root. */
export function assetPath(relative: string): string {
  root ??= findRoot(dirname(fileURLToPath(import.meta.url)));
  return join(root, relative);
}
