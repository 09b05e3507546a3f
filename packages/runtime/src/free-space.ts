import { statfs } from "node:fs/promises";
import { dirname, resolve } from "node:path";

/** The room on the disk that holds this path, or will hold it once it exists; undefined if it cannot be told. */
export async function freeMegabytesAt(path: string): Promise<number | undefined> {
  try {
    const { blocks, bavail, bsize, files, ffree } = await statfs(path);
    if (blocks === 0) return undefined;
    // A disk that is out of inodes is as full as one that is out of blocks.
    return files > 0 && ffree === 0 ? 0 : (bavail * bsize) / 1e6;
  } catch {
    const parent = dirname(resolve(path));
    return parent === resolve(path) ? undefined : freeMegabytesAt(parent);
  }
}
