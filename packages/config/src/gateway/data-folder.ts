import { homedir } from "node:os";
import { join } from "node:path";

/** Where a gateway keeps its state, history and credentials unless it is told otherwise. */
export function defaultDataDir(): string {
  return join(process.env.XDG_STATE_HOME || join(home(), ".local", "state"), "cellwarden");
}

function home(): string {
  try {
    return homedir();
  } catch {
    // A container's or a unit's user may have none.
    return ".";
  }
}
